package org.amrbroker.audit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;

/** Reads from the history which executions counted for issued sign-ins. Each is in the form of {@link HistoryRows}, with {@code own} added. */
final class CountedExecutions {
    private CountedExecutions() {}

    /** By txn. Release 1.0 stored no {@code counted}, so the executions that it reused come from their own sign-ins. */
    static Map<String, List<JsonNode>> of(Statements database, List<ObjectNode> signIns) {
        Set<String> txns = new HashSet<>();
        for (ObjectNode signIn : signIns) {
            if (!signIn.path("counted").isArray()) {
                txns.add(signIn.path("txn").asText());
                txns.addAll(signIn.path("reused").findValuesAsText("txn"));
            }
        }
        Map<String, List<ObjectNode>> rows = database
                .all(
                        Sql.of(
                                HistoryRows.select(HistoryRows.EXECUTION, "executions WHERE txn = ANY (?::uuid[])"),
                                txns),
                        HistoryRows::read)
                .stream()
                .collect(groupingBy(row -> row.path("txn").asText()));
        return signIns.stream()
                .collect(toMap(
                        signIn -> signIn.path("txn").asText(),
                        signIn -> signIn.path("counted").isArray()
                                ? Json.oneOrMany(signIn.path("counted"))
                                : derived(signIn, rows)));
    }

    private static List<JsonNode> derived(ObjectNode signIn, Map<String, List<ObjectNode>> rows) {
        Stream<JsonNode> reused = signIn.path("reused")
                .valueStream()
                .flatMap(hop -> rows.getOrDefault(hop.path("txn").asText(), List.of()).stream()
                        .filter(row -> row.path("issuer").equals(hop.path("issuer"))
                                && Json.texts(hop.path("methods"))
                                        .contains(row.path("method").asText())));
        List<String> told = Json.texts(signIn.at("/told/amr"));
        Stream<JsonNode> own = rows.getOrDefault(signIn.path("txn").asText(), List.of()).stream()
                .filter(row -> row.path("account").equals(signIn.path("account"))
                        && told.contains(row.path("method").asText()))
                .map(row -> row.deepCopy().put("own", true));
        return Stream.concat(reused.distinct(), own).toList();
    }
}
