package org.amrbroker.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.amrbroker.core.belief.Counted;
import org.amrbroker.core.context.Skipped;
import org.amrbroker.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A sign-in that has ended, for the history.
 *
 * @param issuers the ids of those that its hops went to
 * @param consent the person's decision, if they were asked
 */
public record SignInRecord(
        UUID txn,
        String clientId,
        List<String> scopes,
        @Nullable UUID account,
        Instant started,
        List<String> issuers,
        Outcome outcome,
        @Nullable Consent consent,
        List<Skipped> skipped,
        Origin origin) {
    public enum Consent {
        ALLOW,
        DENY
    }

    public sealed interface Outcome {}

    /**
     * A code went to the client.
     *
     * @param told {@code amr}, {@code acr} and {@code auth_time}
     * @param counted {@code null} if just the executions of its own hops counted, as they were recorded
     */
    public record Issued(
            ObjectNode told, List<Reused> reused, @Nullable Counted counted) implements Outcome {}

    /** An error went to the client. The reason may say more than the client was told. */
    public record Denied(String error, String reason) implements Outcome {}

    /** A hop of an earlier sign-in in the same session, which counted for this one. */
    public record Reused(UUID txn, String issuer, List<String> methods, Instant time) {
        static Reused of(JsonNode json) {
            return new Reused(
                    UUID.fromString(json.path("txn").asText()),
                    json.path("issuer").asText(),
                    Json.texts(json.path("methods")),
                    Instant.parse(json.path("time").asText()));
        }

        static ArrayNode toJson(List<Reused> hops) {
            ArrayNode json = Json.array();
            hops.forEach(hop -> json.addObject()
                    .put("txn", hop.txn().toString())
                    .put("issuer", hop.issuer())
                    .put("time", hop.time().toString())
                    .set("methods", Json.array(hop.methods())));
            return json;
        }
    }

    String outcomeWord() {
        return outcome instanceof Issued ? "issued" : "denied";
    }
}
