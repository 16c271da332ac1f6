package org.amrbroker.core.trust;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Emails;
import org.amrbroker.core.json.Json;

/**
 * Who may enter: one alternative must hold, and in it every claim must have one of its values.
 *
 * @param alternatives none admits everyone
 */
public record Admit(List<Map<String, List<JsonNode>>> alternatives) {
    public static final Admit EVERYONE = new Admit(List.of());
    public static final String EMAIL_DOMAIN = "email_domain";

    public boolean isForEveryone() {
        return alternatives.isEmpty();
    }

    public boolean holdsFor(JsonNode claims) {
        return isForEveryone()
                || alternatives.stream()
                        .anyMatch(alternative -> alternative.entrySet().stream()
                                .allMatch(wanted -> hasOneOf(claims, wanted.getKey(), wanted.getValue())));
    }

    /** The claims that it looks at. */
    public Set<String> claims() {
        return alternatives.stream()
                .flatMap(alternative -> alternative.keySet().stream())
                .map(name -> name.equals(EMAIL_DOMAIN) ? "email" : name)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Values are compared as text, since YAML cannot tell the group 17 from the number. */
    private static boolean hasOneOf(JsonNode claims, String name, List<JsonNode> values) {
        UnaryOperator<String> normal =
                name.equals("email") || name.equals(EMAIL_DOMAIN) ? Emails::withoutAsciiCase : UnaryOperator.identity();
        Set<String> wanted = values.stream().map(JsonNode::asText).map(normal).collect(toSet());
        return valuesOf(claims, name).map(normal).anyMatch(wanted::contains);
    }

    /** Anyone can claim an address that nobody has verified. */
    private static Stream<String> valuesOf(JsonNode claims, String name) {
        if (name.equals(EMAIL_DOMAIN)) {
            return valuesOf(claims, "email").flatMap(address -> Emails.domainOf(address).stream());
        }
        return ProfileClaims.verifiedFlag(name)
                        .map(flag -> claims.path(flag).asBoolean())
                        .orElse(true)
                ? Json.oneOrMany(claims.path(name)).stream()
                        .filter(ClaimMapping::isPlain)
                        .map(JsonNode::asText)
                : Stream.empty();
    }
}
