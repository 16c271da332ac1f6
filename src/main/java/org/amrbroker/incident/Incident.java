package org.amrbroker.incident;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.amrbroker.account.Recall;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Row;
import org.amrbroker.keys.TimedIds;

/** A recall that an operator has made. Its counts grow until it is finished. */
public record Incident(UUID id, Recall recall, String reason, Counts counts, boolean finished) {
    static Incident read(Row row) throws SQLException {
        return new Incident(
                row.uuid("id"),
                new Recall(row.text("issuer"), row.time("since"), row.time("until")),
                row.text("reason"),
                new Counts(
                        row.number("sign_ins"),
                        row.number("sessions"),
                        row.number("grants"),
                        row.number("links"),
                        row.number("uncertain")),
                row.optionalText("worked_at") == null);
    }

    public Instant created() {
        return TimedIds.timeOf(id);
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("id", id.toString())
                .put("since", recall.since().toString())
                .put("until", recall.until().toString())
                .put("reason", reason)
                .put("created_at", created().toString())
                .put("finished", finished)
                .setAll(counts.toJson());
    }
}
