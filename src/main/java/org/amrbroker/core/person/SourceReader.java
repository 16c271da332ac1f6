package org.amrbroker.core.person;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.ClaimMapping;
import org.amrbroker.core.trust.People;

/** Finds what an issuer's mapped claims are made from: in its ID Token, else at UserInfo. */
public final class SourceReader {
    private static final int MAX_VALUES = 5000;

    private SourceReader() {}

    /** Whether UserInfo could add any. */
    public static boolean lacksAny(People people, JsonNode idToken) {
        return people.claims().values().stream()
                .anyMatch(mapping -> mapping instanceof ClaimMapping.From from && isEmpty(idToken.at(from.pointer())));
    }

    static Map<String, Profile.Source> read(
            People people, JsonNode idToken, JsonNode userinfo, Consumer<Dropped> dropped) {
        Map<String, Profile.Source> sources = new TreeMap<>();
        people.claims().forEach((name, mapping) -> {
            if (mapping instanceof ClaimMapping.From from) {
                boolean inToken = !isEmpty(idToken.at(from.pointer())) || isElsewhere(from, idToken);
                JsonNode said = inToken ? idToken : userinfo;
                JsonNode value = said.at(from.pointer());
                Optional<String> fault = isElsewhere(from, said)
                        ? Optional.of("the issuer says that it is too large to send")
                        : faultIn(name, from, value);
                fault.ifPresent(why -> dropped.accept(new Dropped("claim " + name, why)));
                if (fault.isPresent() || !isEmpty(value)) {
                    // A faulty one is noted as null, so that no earlier value is kept in its place.
                    JsonNode kept = fault.isPresent() ? NullNode.getInstance() : kept(value, from);
                    sources.put(name, new Profile.Source(from.from(), kept, inToken));
                }
            }
        });
        return sources;
    }

    /** Entra ID names a claim in {@code _claim_names} in place of sending it. */
    private static boolean isElsewhere(ClaimMapping.From from, JsonNode claims) {
        return claims.path("_claim_names").has(from.pointer().getMatchingProperty());
    }

    private static Optional<String> faultIn(String name, ClaimMapping.From from, JsonNode value) {
        if (isEmpty(value)) {
            return Optional.empty();
        }
        if (value.size() > MAX_VALUES) {
            return Optional.of("it has more than " + MAX_VALUES + " values");
        }
        boolean plain = Json.oneOrMany(value).stream()
                .allMatch(each -> ClaimMapping.isPlain(each)
                        && Json.isSound(each)
                        && each.asText().length() <= ProfileReader.MAX_CLAIM_LENGTH);
        if (!plain) {
            return Optional.of("it is not a string, a number, a boolean or a list of those, or is too long");
        }
        return from.map() == null
                        && ProfileClaims.ALL.contains(name)
                        && ProfileReader.typed(name, value).isEmpty()
                ? Optional.of("it has the wrong type for a standard claim")
                : Optional.empty();
    }

    /** A value that {@code map} lacks is not stored. */
    private static JsonNode kept(JsonNode value, ClaimMapping.From from) {
        List<JsonNode> values = Json.oneOrMany(value).stream()
                .filter(each -> !isEmpty(each) && from.keeps(each))
                .toList();
        return value.isArray() ? Json.array().addAll(values) : values.isEmpty() ? NullNode.getInstance() : value;
    }

    /** An empty list says something: that there is no such value. */
    private static boolean isEmpty(JsonNode value) {
        return !value.isContainerNode() && Json.isBlank(value);
    }
}
