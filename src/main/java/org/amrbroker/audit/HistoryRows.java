package org.amrbroker.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.amrbroker.core.belief.Counted;
import org.amrbroker.core.context.Assurance;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Row;
import org.jspecify.annotations.Nullable;

/** The rows of the history as JSON objects, by column. They are written in this form, and hashed in it. */
final class HistoryRows {
    static final String HOP = "txn, hop, issuer, outcome, ended_at, dropped, sources";
    static final String EXECUTION = "txn, hop, position, account, issuer, iss, method, time, time_estimated, assumed, "
            + "trust_framework, assurance_level, phishing_resistant, mobile_device, location, properties";
    static final String SIGN_IN =
            "txn, client_id, account, started_at, issuers, outcome, error, reason, consent, told, reused, scope, skipped, counted, request, ip, user_agent";

    /** What erasure clears: columns, and members of {@code told} and of each entry of {@code counted}. */
    static final List<String> ERASED = List.of(
            "trust_framework",
            "assurance_level",
            "phishing_resistant",
            "mobile_device",
            "location",
            "properties",
            "dropped",
            "sources",
            "acr",
            "acr_expires_at",
            "reason",
            "scope",
            "consent",
            "skipped",
            "request",
            "ip",
            "user_agent");

    private static final List<String> TIMES = List.of("time", "ended_at", "started_at");

    private HistoryRows() {}

    static ObjectNode of(HopRecord hop) {
        return Json.object()
                .put("txn", hop.txn().toString())
                .put("hop", hop.number())
                .put("issuer", hop.issuer())
                .put("outcome", hop.outcome().word())
                .put("ended_at", text(hop.ended()))
                .<ObjectNode>set("sources", unlessEmpty(Json.array(hop.sources())))
                .set("dropped", StoredHop.toJson(hop.dropped()));
    }

    static List<ObjectNode> executionsOf(HopRecord hop) {
        return IntStream.range(0, hop.executions().size())
                .mapToObj(position -> of(hop.executions().get(position), hop.issuer())
                        .put("txn", hop.txn().toString())
                        .put("hop", hop.number())
                        .put("position", position)
                        .put("account", Objects.toString(hop.account(), null)))
                .toList();
    }

    static ObjectNode of(SignInRecord signIn) {
        ObjectNode row = Json.object()
                .put("txn", signIn.txn().toString())
                .put("client_id", signIn.clientId())
                .put("account", Objects.toString(signIn.account(), null))
                .put("started_at", text(signIn.started()))
                .put("outcome", signIn.outcomeWord())
                .put(
                        "consent",
                        signIn.consent() == null
                                ? null
                                : signIn.consent().name().toLowerCase(Locale.ROOT))
                .put("scope", String.join(" ", signIn.scopes()))
                .set("issuers", Json.array(new TreeSet<>(signIn.issuers())));
        row.setAll(signIn.origin().toJson());
        row.set("skipped", unlessEmpty(StoredSignIn.toJson(signIn.skipped())));
        if (signIn.outcome() instanceof SignInRecord.Issued issued) {
            row.set("told", issued.told());
            row.set("reused", unlessEmpty(SignInRecord.Reused.toJson(issued.reused())));
            row.set("counted", issued.counted() == null ? null : of(issued.counted()));
        } else if (signIn.outcome() instanceof SignInRecord.Denied denied) {
            row.put("error", denied.error()).put("reason", denied.reason());
        }
        return row;
    }

    /** Selects rows in this form, as the column {@code row}. */
    static String select(String columns, String rest) {
        return "SELECT to_jsonb(r) AS row FROM (SELECT " + columns + " FROM " + rest + ") r";
    }

    /** PostgreSQL spells a time in its own way. */
    static ObjectNode read(Row row) throws SQLException {
        ObjectNode json = (ObjectNode) row.json("row");
        TIMES.stream()
                .filter(json::hasNonNull)
                .forEach(name -> json.put(
                        name,
                        text(OffsetDateTime.parse(json.path(name).asText()).toInstant())));
        return json;
    }

    /** From a row of {@code executions}, or an entry of {@code counted}. */
    static Execution execution(JsonNode row) {
        String framework = Json.text(row, "trust_framework");
        return new Execution(
                row.path("method").asText(),
                row.path("iss").asText(),
                new Moment(
                        Instant.parse(row.path("time").asText()),
                        row.path("time_estimated").asBoolean()),
                row.path("assumed").asBoolean(),
                framework == null ? null : new Assurance(framework, Json.text(row, "assurance_level")),
                row.path("phishing_resistant").asBoolean(),
                row.path("mobile_device").asBoolean(),
                row.path("location") instanceof ObjectNode location ? location : Json.object(),
                row.path("properties") instanceof ObjectNode properties ? properties : Json.object());
    }

    /** What erasure leaves of a row. */
    static ObjectNode lasting(ObjectNode row) {
        ObjectNode kept = Json.object().setAll(row);
        if (row.path("told") instanceof ObjectNode told) {
            kept.set("told", lasting(told));
        }
        if (row.path("counted").isArray()) {
            kept.putArray("counted")
                    .addAll(row.path("counted")
                            .valueStream()
                            .map(entry -> entry instanceof ObjectNode object ? lasting(object) : entry)
                            .toList());
        }
        return kept.remove(ERASED);
    }

    private static ArrayNode of(Counted counted) {
        ArrayNode entries = Json.array();
        counted.hops()
                .forEach(hop -> hop.executions()
                        .forEach(execution -> entries.add(of(execution, hop.issuer())
                                .put("own", counted.own().contains(hop)))));
        return entries;
    }

    private static ObjectNode of(Execution execution, String issuer) {
        Assurance assurance = execution.assurance();
        ObjectNode row = Json.object()
                .put("issuer", issuer)
                .put("iss", execution.iss())
                .put("method", execution.method())
                .put("time", text(execution.when().time()))
                .put("time_estimated", execution.when().estimated())
                .put("assumed", execution.assumed())
                .put("phishing_resistant", execution.phishingResistant())
                .put("mobile_device", execution.mobileDevice());
        if (assurance != null) {
            row.put("trust_framework", assurance.framework()).put("assurance_level", assurance.level());
        }
        Optional.ofNullable(unlessEmpty(execution.location())).ifPresent(location -> row.set("location", location));
        Optional.ofNullable(unlessEmpty(execution.properties()))
                .ifPresent(properties -> row.set("properties", properties));
        return row;
    }

    /** To the microsecond, as PostgreSQL keeps it. */
    private static String text(Instant time) {
        return time.truncatedTo(ChronoUnit.MICROS).toString();
    }

    private static @Nullable JsonNode unlessEmpty(JsonNode json) {
        return json.isEmpty() ? null : json;
    }
}
