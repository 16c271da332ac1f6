package org.amrbroker.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.amrbroker.core.context.Skipped;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Row;
import org.jspecify.annotations.Nullable;

/**
 * A sign-in, ended or pending, as the history has it.
 *
 * @param told {@code amr}, {@code acr} and {@code auth_time}, if a code was issued
 */
public record StoredSignIn(
        UUID txn,
        String clientId,
        @Nullable UUID account,
        Instant started,
        String outcome,
        @Nullable String error,
        @Nullable String reason,
        @Nullable String scope,
        @Nullable String consent,
        @Nullable ObjectNode told,
        List<SignInRecord.Reused> reused,
        List<Skipped> skipped,
        Origin origin,
        List<StoredHop> hops) {

    static StoredSignIn read(Row row) throws SQLException {
        return new StoredSignIn(
                row.uuid("txn"),
                row.text("client_id"),
                row.optionalUuid("account"),
                row.time("started_at"),
                row.text("outcome"),
                row.optionalText("error"),
                row.optionalText("reason"),
                row.optionalText("scope"),
                row.optionalText("consent"),
                row.json("told") instanceof ObjectNode told ? told : null,
                row.json("reused").valueStream().map(SignInRecord.Reused::of).toList(),
                row.json("skipped")
                        .valueStream()
                        .map(each -> new Skipped(
                                each.path("issuer").asText(), each.path("why").asText()))
                        .toList(),
                Origin.read(row),
                List.of());
    }

    static ArrayNode toJson(List<Skipped> skipped) {
        ArrayNode json = Json.array();
        skipped.forEach(each -> json.addObject().put("issuer", each.issuer()).put("why", each.why()));
        return json;
    }

    StoredSignIn with(List<StoredHop> found) {
        return new StoredSignIn(
                txn, clientId, account, started, outcome, error, reason, scope, consent, told, reused, skipped, origin,
                found);
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("txn", txn.toString())
                .put("client_id", clientId)
                .put("account", Objects.toString(account, null))
                .put("started_at", started.toString())
                .put("outcome", outcome)
                .put("error", error)
                .put("reason", reason)
                .put("scope", scope)
                .put("consent", consent)
                .set("told", told);
        json.setAll(origin.toJson());
        json.set("reused", SignInRecord.Reused.toJson(reused));
        json.set("skipped", toJson(skipped));
        json.putArray("hops").addAll(hops.stream().map(StoredHop::toJson).toList());
        return json;
    }
}
