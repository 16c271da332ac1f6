package org.amrbroker.upstream.saml;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.amrbroker.core.json.Text;

/** The providers in one piece of metadata, by entity id and for searching. */
final class Directory {
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");

    private record Entry(Provider provider, String words) {}

    private final Map<String, Provider> byId = new HashMap<>();
    private final List<Entry> byName;

    Directory(List<Provider> providers) {
        providers.forEach(provider -> byId.put(provider.entityId(), provider));
        byName = providers.stream()
                .map(provider -> new Entry(
                        provider,
                        folded(String.join("\n", provider.names()) + "\n" + String.join("\n", provider.scopes()) + "\n"
                                + provider.entityId())))
                .sorted(Comparator.comparing(Entry::words))
                .toList();
    }

    Optional<Provider> find(String entityId) {
        return Optional.ofNullable(byId.get(entityId));
    }

    Stream<Provider> all() {
        return byName.stream().map(Entry::provider);
    }

    /** Those that have every word, whatever its case and accents. Of an address, only the domain is looked for. */
    Stream<Provider> search(String text) {
        List<String> words = Text.words(folded(text)).stream()
                .map(word -> word.substring(word.indexOf('@') + 1))
                .toList();
        return byName.stream()
                .filter(entry -> words.stream().allMatch(entry.words()::contains))
                .map(Entry::provider);
    }

    private static String folded(String text) {
        return MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
