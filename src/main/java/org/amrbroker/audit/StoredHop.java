package org.amrbroker.audit;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;

/** A hop, as the history has it. */
public record StoredHop(
        String issuer,
        String outcome,
        Instant ended,
        List<Execution> executions,
        List<String> sources,
        List<Dropped> dropped) {

    /** The hops of these sign-ins, each's in order. */
    static Map<UUID, List<StoredHop>> of(Statements database, List<UUID> txns) {
        List<String> ids = txns.stream().map(UUID::toString).toList();
        Map<UUID, List<StoredExecution>> executions = database
                .all(
                        Sql.of("SELECT * FROM executions WHERE txn = ANY (?::uuid[]) ORDER BY hop, position", ids),
                        StoredExecution::read)
                .stream()
                .collect(groupingBy(each -> each.place().txn()));
        return database
                .all(
                        Sql.of("SELECT * FROM hops WHERE txn = ANY (?::uuid[]) ORDER BY hop", ids),
                        row -> Map.entry(
                                row.uuid("txn"), read(row, executions.getOrDefault(row.uuid("txn"), List.of()))))
                .stream()
                .collect(groupingBy(Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    ObjectNode toJson() {
        ObjectNode json =
                Json.object().put("issuer", issuer).put("outcome", outcome).put("ended_at", ended.toString());
        json.putArray("executions")
                .addAll(executions.stream().map(Execution::toJson).toList());
        json.set("sources", Json.array(sources));
        return json.set("dropped", toJson(dropped));
    }

    static ArrayNode toJson(List<Dropped> dropped) {
        ArrayNode json = Json.array();
        dropped.forEach(each -> json.addObject().put("what", each.what()).put("why", each.why()));
        return json;
    }

    private static StoredHop read(Row row, List<StoredExecution> ofSignIn) throws SQLException {
        long number = row.number("hop");
        return new StoredHop(
                row.text("issuer"),
                row.text("outcome"),
                row.time("ended_at"),
                ofSignIn.stream()
                        .filter(each -> each.place().hop() == number)
                        .map(StoredExecution::execution)
                        .toList(),
                Json.texts(row.json("sources")),
                row.json("dropped")
                        .valueStream()
                        .map(each -> new Dropped(
                                each.path("what").asText(), each.path("why").asText()))
                        .toList());
    }
}
