package org.amrbroker.core.trust;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.amrbroker.core.context.Methods;
import org.jspecify.annotations.Nullable;

/**
 * How to read an issuer's own words, and its silence.
 *
 * @param assumedMethods taken as performed when a token names no method
 * @param assumeFresh the issuer keeps no session, so a token without {@code auth_time} is from this visit
 */
public record Vocabulary(
        Map<String, List<String>> amrMap,
        Map<String, AcrMeaning> acrMap,
        List<String> assumedMethods,
        boolean assumeFresh) {

    /** What one of the issuer's {@code acr} values stands for. */
    public record AcrMeaning(List<String> methods, @Nullable String level) {
        private static final AcrMeaning NONE = new AcrMeaning(List.of(), null);
    }

    /** The identifiers that one {@code amr} word stands for. */
    public List<String> translate(String word) {
        return amrMap.getOrDefault(word, List.of(Methods.current(word)));
    }

    public AcrMeaning meaningOf(@Nullable String acr) {
        return acr == null ? AcrMeaning.NONE : acrMap.getOrDefault(acr, AcrMeaning.NONE);
    }

    public boolean mapsLevels() {
        return acrMap.values().stream().anyMatch(meaning -> meaning.level() != null);
    }

    /** The methods that a token's {@code amr} and {@code acr} name. */
    public Set<String> methodsNamedBy(List<String> amr, @Nullable String acr) {
        Set<String> methods = new LinkedHashSet<>();
        amr.forEach(word -> methods.addAll(translate(word)));
        methods.addAll(meaningOf(acr).methods());
        return methods;
    }
}
