package org.amrbroker.core.trust;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.json.Json;

/**
 * The values of properties that discovery lists. A property has a list when every enabled issuer that can give it is
 * configured with a string for it. No other value of such a property is released, so that the list stays true.
 */
public record PublishedValues(Map<String, Set<String>> byProperty) {
    public static final PublishedValues NONE = new PublishedValues(Map.of());

    static PublishedValues of(List<Issuer> issuers) {
        Map<String, Set<String>> lists = new TreeMap<>();
        Set<String> open = new HashSet<>();
        for (Issuer issuer : issuers) {
            issuer.methods()
                    .forEach((method, trust) -> propertiesOf(method, issuer).forEach(name -> {
                        JsonNode configured = trust.properties().path(name);
                        List<String> values = Json.texts(configured);
                        // Anyone can read discovery, so it names no key, person or machine.
                        if (values.isEmpty()
                                || values.size() < Json.oneOrMany(configured).size()
                                || Profiles.isKeyId(name)
                                || Profiles.isIdentifying(name)) {
                            open.add(name);
                        } else {
                            lists.computeIfAbsent(name, unused -> new LinkedHashSet<>())
                                    .addAll(values);
                        }
                    }));
        }
        lists.keySet().removeAll(open);
        return new PublishedValues(lists);
    }

    public boolean allow(String property, JsonNode value) {
        Set<String> listed = byProperty.get(property);
        return listed == null
                || Json.oneOrMany(value).stream()
                        .allMatch(each -> each.isTextual() && listed.contains(each.textValue()));
    }

    private static Stream<String> propertiesOf(String method, Issuer issuer) {
        return Methods.isSummary(method)
                ? Stream.empty()
                : Stream.concat(Profiles.of(method).keySet().stream(), issuer.extraProperties().stream());
    }
}
