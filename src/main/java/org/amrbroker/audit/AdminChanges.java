package org.amrbroker.audit;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.amrbroker.core.json.Json;
import org.amrbroker.database.Database;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Rule;
import org.jspecify.annotations.Nullable;

/** The record of who changed what, and when. */
@Singleton
public final class AdminChanges {
    /** One change. Its {@code subject} is a path in the admin API. */
    public record Entry(long id, Instant at, String actor, String action, String subject, JsonNode detail) {
        public ObjectNode toJson() {
            return Json.object()
                    .put("id", id)
                    .put("at", at.toString())
                    .put("actor", actor)
                    .put("action", action)
                    .put("subject", subject)
                    .set("detail", detail);
        }
    }

    /** What is {@code null} matches anything. */
    public record Filter(
            @Nullable String actor,
            @Nullable String subject,
            Interval made,
            @Nullable Long before) {}

    private static final String NEWEST_FIRST = "id DESC";
    private static final PageQuery PAGES = new PageQuery(NEWEST_FIRST, "length(detail::text)");

    private final Database database;

    AdminChanges(Database database) {
        this.database = database;
    }

    /** {@code detail} must hold no secret, and nothing that erasure would have to remove. */
    public void add(Statements statements, String actor, String action, String subject, ObjectNode detail) {
        statements.execute(Sql.of(
                "INSERT INTO admin_changes (at, actor, action, subject, detail) VALUES (?, ?, ?, ?, ?)",
                Instant.now(),
                actor,
                action,
                subject,
                detail));
    }

    /** Newest first. */
    public Page<Entry> page(Filter filter, int limit) {
        Sql sql = filter.made()
                .on("at")
                .ifGiven("actor = ?", filter.actor())
                .ifGiven("subject = ?", filter.subject())
                .ifGiven("id < ?", filter.before())
                .first(limit + 1, "SELECT * FROM admin_changes", NEWEST_FIRST);
        return PAGES.read(database, sql, limit, AdminChanges::read, entry -> Long.toString(entry.id()));
    }

    static Map<Long, Entry> all(Statements statements, List<Long> ids) {
        return statements
                .all(Sql.of("SELECT * FROM admin_changes WHERE id = ANY (?::bigint[])", ids), AdminChanges::read)
                .stream()
                .collect(toMap(Entry::id, entry -> entry));
    }

    /** Runs in the transaction that stores the rule. */
    void ruleChanged(@Observes Change change) {
        Rule before = change.before();
        Rule after = change.after();
        ObjectNode detail = Json.object();
        if (after != null && change.changesSuspension()) {
            Change.Effect effect = after.suspended() ? Change.Effect.CREATED : Change.Effect.DELETED;
            add(database, change.actor(), effect.word(), change.name().path() + "/suspension", detail);
            return;
        }
        detail.set("before", before == null ? null : before.body());
        detail.set("after", after == null ? null : after.body());
        detail.put("secret_changed", change.changesSecret());
        add(database, change.actor(), change.effect().word(), change.name().path(), detail);
    }

    private static Entry read(Row row) throws SQLException {
        return new Entry(
                row.number("id"),
                row.time("at"),
                row.text("actor"),
                row.text("action"),
                row.text("subject"),
                row.json("detail"));
    }
}
