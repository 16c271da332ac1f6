package org.amrbroker.core.person;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Emails;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.ClaimMapping;
import org.amrbroker.core.trust.People;
import org.jspecify.annotations.Nullable;

/** Gives a person's claims by the issuer's current settings. */
public final class ClaimMapper {
    private ClaimMapper() {}

    /** The result may be the profile's own object, and must not be changed. */
    public static ObjectNode claims(Profile profile, People people) {
        if (people.claims().isEmpty()
                && people.emailTrust() == People.EmailTrust.FLAG
                && !profile.claims().has(People.PROVIDERS_DOMAINS)) {
            return profile.claims();
        }
        ObjectNode claims = Json.object().setAll(profile.claims());
        people.claims().forEach((name, mapping) -> {
            Optional<JsonNode> value =
                    valuesOf(mapping, profile.sources().get(name)).flatMap(found -> shaped(name, found));
            // An issuer's flag is about its own claim of that name.
            boolean own = mapping instanceof ClaimMapping.From from
                    && from.isJust(name)
                    && value.filter(profile.claims().path(name)::equals).isPresent();
            value.ifPresentOrElse(found -> claims.set(name, found), () -> claims.remove(name));
            ProfileClaims.verifiedFlag(name).filter(flag -> !own).ifPresent(claims::remove);
        });
        if (claims.has("email") && people.emailTrust() != People.EmailTrust.FLAG) {
            String address = Json.text(claims, "email");
            claims.put(
                    "email_verified",
                    switch (people.emailTrust()) {
                        case DOMAINS -> people.hasDomainOf(address);
                        case PROVIDER ->
                            Emails.domainOf(address)
                                    .filter(Json.texts(claims.path(People.PROVIDERS_DOMAINS))::contains)
                                    .isPresent();
                        case FLAG, NEVER -> false;
                    });
        }
        claims.remove(People.PROVIDERS_DOMAINS);
        return claims;
    }

    /** A source that was read under another {@code from} says nothing now. */
    private static Optional<JsonNode> valuesOf(ClaimMapping mapping, Profile.@Nullable Source source) {
        if (mapping instanceof ClaimMapping.Fixed fixed) {
            return Optional.of(fixed.value());
        }
        ClaimMapping.From from = (ClaimMapping.From) mapping;
        if (source == null || !source.from().equals(from.from())) {
            return Optional.empty();
        }
        List<JsonNode> values = Json.oneOrMany(source.value()).stream()
                .filter(from::keeps)
                .map(value -> from.map() == null ? value : from.map().getOrDefault(value.asText(), value))
                .map(value -> from.prefix().isEmpty() ? value : TextNode.valueOf(from.prefix() + value.asText()))
                .toList();
        return source.value().isArray()
                ? Optional.of(Json.array().addAll(values))
                : values.stream().findFirst();
    }

    private static Optional<JsonNode> shaped(String name, JsonNode value) {
        if (name.equals(ClaimMapping.GROUPS)) {
            return Optional.of(Json.array(Json.oneOrMany(value).stream()
                    .map(JsonNode::asText)
                    .distinct()
                    .toList()));
        }
        return ProfileClaims.ALL.contains(name) ? ProfileReader.typed(name, value) : Optional.of(value);
    }
}
