package org.amrbroker.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.database.Database;
import org.amrbroker.database.DatabaseUnavailable;
import org.amrbroker.database.Sql;
import org.amrbroker.keys.Randoms;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Counts, logs and lists the requests that are turned away before any sign-in begins. A stranger can send any number, so
 * only the count is complete.
 */
@Startup
@Singleton
public final class RefusalLog {
    private static final Logger LOG = Logger.getLogger(RefusalLog.class);
    private static final int KEPT_OF_A_REASON = 100;
    private static final int LOGGED_IN_A_SECOND = 5;

    private static final String ADD =
            "INSERT INTO refusals SELECT * FROM jsonb_populate_recordset(NULL::refusals, ?::jsonb) ON CONFLICT DO NOTHING";
    private static final String PRUNE = """
            DELETE FROM refusals WHERE reference IN
                (SELECT reference FROM refusals WHERE reason = ? ORDER BY at DESC OFFSET ? FOR UPDATE SKIP LOCKED)""";

    public enum Reason {
        UNKNOWN_CLIENT,
        REDIRECT_URI,
        CLIENT_AUTHENTICATION,
        ADMIN_AUTHENTICATION;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public record Entry(Instant at, String reason, @Nullable String clientId, String detail, String reference) {
        public ObjectNode toJson() {
            return Json.object()
                    .put("at", at.toString())
                    .put("reason", reason)
                    .put("client_id", clientId)
                    .put("detail", detail)
                    .put("reference", reference);
        }
    }

    /** What one reason has had since the last {@link #store}. */
    private static final class Recent {
        final Counter count;
        final Deque<Entry> unstored = new ArrayDeque<>();
        long second;
        int logged;

        Recent(Counter count) {
            this.count = count;
        }

        /** Says whether it may be logged. */
        synchronized boolean add(Entry entry) {
            count.increment();
            unstored.add(entry);
            if (unstored.size() > KEPT_OF_A_REASON) {
                unstored.remove();
            }
            logged = entry.at().getEpochSecond() == second ? logged + 1 : 1;
            second = entry.at().getEpochSecond();
            return logged <= LOGGED_IN_A_SECOND;
        }

        synchronized List<ObjectNode> drain() {
            List<ObjectNode> rows = unstored.stream().map(Entry::toJson).toList();
            unstored.clear();
            return rows;
        }
    }

    private final Database database;
    private final Map<Reason, Recent> recent = new EnumMap<>(Reason.class);

    RefusalLog(Database database, MeterRegistry meters) {
        this.database = database;
        for (Reason reason : Reason.values()) {
            recent.put(reason, new Recent(meters.counter("broker.refusals", "reason", reason.word())));
        }
    }

    /** Gives the words that name its reference, to follow an error's text. {@code detail} must hold no secret. */
    public String add(Reason reason, @Nullable String clientId, String detail) {
        Entry entry = new Entry(
                Instant.now(),
                reason.word(),
                clientId == null ? null : Text.excerpt(clientId),
                Text.plain(Text.start(detail)),
                HexFormat.of().formatHex(Randoms.bytes(6)));
        if (requireNonNull(recent.get(reason)).add(entry)) {
            LOG.warnf(
                    "Refused a request: reason=%s client_id=%s reference=%s: %s",
                    entry.reason(), requireNonNullElse(entry.clientId(), "-"), entry.reference(), entry.detail());
        }
        return " (reference " + entry.reference() + ")";
    }

    /** Of all replicas, newest first. */
    public List<Entry> latest() {
        store();
        return database.all(
                Sql.of("SELECT * FROM refusals ORDER BY at DESC"),
                row -> new Entry(
                        row.time("at"),
                        row.text("reason"),
                        row.optionalText("client_id"),
                        row.text("detail"),
                        row.text("reference")));
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    synchronized void store() {
        recent.forEach((reason, since) -> {
            List<ObjectNode> rows = since.drain();
            try {
                if (!rows.isEmpty()) {
                    database.run(tx -> {
                        tx.queueExpendable(Sql.of(ADD, Json.array().addAll(rows)));
                        tx.queueExpendable(Sql.of(PRUNE, reason.word(), KEPT_OF_A_REASON));
                    });
                }
            } catch (DatabaseUnavailable outage) {
                LOG.debug("Refusals during an outage are not listed", outage);
            }
        });
    }
}
