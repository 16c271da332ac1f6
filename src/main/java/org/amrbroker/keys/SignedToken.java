package org.amrbroker.keys;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Timestamps;
import org.jspecify.annotations.Nullable;

/** A JWT whose signature has been verified. */
public final class SignedToken {
    private final ObjectNode header;
    private final ObjectNode claims;

    SignedToken(ObjectNode header, ObjectNode claims) {
        this.header = header;
        this.claims = claims;
    }

    public ObjectNode claims() {
        return claims;
    }

    public @Nullable String text(String claim) {
        return Json.text(claims, claim);
    }

    /** The {@code typ} header in its short, lower-case form (RFC 7515 4.1.9). Without one, {@code jwt}. */
    public String type() {
        return header.path("typ").asText("jwt").toLowerCase(Locale.ROOT).replace("application/", "");
    }

    public String algorithm() {
        return header.path("alg").asText();
    }

    public List<String> audiences() {
        return Json.texts(claims.path("aud"));
    }

    public Optional<Instant> time(String claim) {
        return Timestamps.numericDate(claims.path(claim));
    }

    /** What is wrong with the token's times, if anything. Those in {@code required} must be there. */
    public Optional<String> faultInTimes(String... required) {
        return faultInTimes(Moment.LEEWAY, required);
    }

    public Optional<String> faultInTimes(Duration leeway, String... required) {
        for (String claim : List.of("exp", "nbf", "iat")) {
            if (time(claim).isEmpty() && (claims.has(claim) || List.of(required).contains(claim))) {
                return Optional.of("its " + claim + " is missing or unreadable");
            }
        }
        Instant now = Instant.now();
        if (time("exp").filter(now.minus(leeway)::isAfter).isPresent()) {
            return Optional.of("it has expired");
        }
        return Stream.of("nbf", "iat")
                .filter(claim -> time(claim).filter(now.plus(leeway)::isBefore).isPresent())
                .findFirst()
                .map(claim -> "its " + claim + " is in the future");
    }
}
