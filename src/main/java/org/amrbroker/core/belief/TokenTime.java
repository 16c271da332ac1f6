package org.amrbroker.core.belief;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Timestamps;
import org.amrbroker.core.trust.Issuer;

/**
 * When a token says that the person authenticated.
 *
 * @param reported it is the token's own {@code auth_time}
 */
record TokenTime(Moment when, boolean reported, Duration leeway) {
    static TokenTime of(JsonNode claims, Issuer issuer, Instant now, DroppedList dropped) {
        Duration leeway = issuer.protocol().leeway();
        JsonNode authTime = claims.path("auth_time");
        Optional<Instant> reported = Timestamps.numericDate(authTime)
                .or(() -> Timestamps.rfc3339(authTime))
                .flatMap(time -> past(time, now, leeway));
        if (reported.isPresent()) {
            return new TokenTime(
                    new Moment(
                            reported.get().truncatedTo(ChronoUnit.SECONDS),
                            issuer.protocol().estimatesTimes()),
                    true,
                    leeway);
        }
        boolean absent = Json.isAbsent(authTime);
        if (!absent) {
            dropped.add("auth_time", "it is unreadable or in the future");
        }
        Instant issued = Timestamps.numericDate(claims.path("iat"))
                .flatMap(time -> past(time, now, leeway))
                .orElse(now)
                .truncatedTo(ChronoUnit.SECONDS);
        return new TokenTime(
                new Moment(
                        issued,
                        issuer.protocol().estimatesTimes()
                                || !(issuer.vocabulary().assumeFresh() && absent)),
                false,
                leeway);
    }

    /** The time of an entry, from its {@code amr_metadata}. Empty if it is unreadable or in the future. */
    Optional<Moment> ofEntry(JsonNode metadata, Instant now) {
        boolean estimated = Details.isRaised(metadata.path(Draft.TIME_ESTIMATED));
        if (!metadata.hasNonNull(Draft.TIME)) {
            return Optional.of(new Moment(when.time(), estimated || when.estimated()));
        }
        return Timestamps.rfc3339(metadata.path(Draft.TIME))
                .flatMap(time -> past(time, now, leeway))
                .map(time -> new Moment(time.truncatedTo(ChronoUnit.MILLIS), estimated));
    }

    /** A time that is ahead of the broker's clock, but within the leeway, counts as now. */
    private static Optional<Instant> past(Instant time, Instant now, Duration leeway) {
        return time.isBefore(Instant.EPOCH) || time.isAfter(now.plus(leeway))
                ? Optional.empty()
                : Optional.of(time.isAfter(now) ? now : time);
    }

    boolean isAssumedFresh() {
        return !reported && !when.estimated();
    }
}
