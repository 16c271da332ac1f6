package org.amrbroker.account;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Database;
import org.amrbroker.database.Row;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;
import org.amrbroker.keys.TimedIds;
import org.jspecify.annotations.Nullable;

/** Stores the tokens of issuers that have {@code logout} or {@code recheck_after}. */
@Singleton
public final class UpstreamSessions {
    /** Longer than all the calls of one recheck. After that, the request that held the row has died. */
    private static final Duration HELD = Duration.ofMinutes(1);

    private static final String KEY = "account = ? AND session = ? AND issuer = ? AND iss = ?";

    /** Which upstream session. One that was made under another {@code iss} is never found, so its tokens go to no one else. */
    public record Key(UUID account, UUID session, Issuer issuer) {
        Sql in(String before, @Nullable Object... values) {
            return Sql.join(
                    " WHERE ",
                    List.of(Sql.of(before, values), Sql.of(KEY, account, session, issuer.id(), issuer.namespace())));
        }

        String label() {
            return Labels.UPSTREAM_SESSION + session + " " + issuer.id();
        }
    }

    /** When the issuer last said that the person is there, and whether it can be asked again. */
    public record Check(Instant at, boolean renewable) {
        /** That of a session from before its issuer had {@code recheck_after}. The id of a session or a grant has its time. */
        public static Check neverAfter(UUID id) {
            return new Check(TimedIds.timeOf(id), false);
        }

        public static Check read(Row row) throws SQLException {
            return new Check(row.time("checked_at"), row.flag("renewable"));
        }

        public boolean isDue(Issuer issuer, Instant now) {
            return issuer.protocol()
                    .recheckAfter()
                    .filter(after -> at.plus(after).isBefore(now))
                    .isPresent();
        }
    }

    /** The sole right to use a refresh token. A new hop takes it away. */
    public record Lease(Key key, UpstreamSession session, Instant until) {
        Sql in(String before, @Nullable Object... values) {
            return Sql.join(" AND ", List.of(key.in(before, values), Sql.of("held_until = ?", until)));
        }
    }

    private final Database database;
    private final Sealer sealer;

    UpstreamSessions(Database database, Sealer sealer) {
        this.database = database;
        this.sealer = sealer;
    }

    /** After a hop, which is a check too. */
    public void put(Transaction tx, Session session, Issuer issuer, UpstreamSession upstream) {
        Key key = new Key(session.account().id(), session.id(), issuer);
        tx.queue(Sql.of(
                """
                INSERT INTO upstream_sessions AS old (account, session, issuer, iss, sealed, renewable, checked_at, expires_at)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?)
                ON CONFLICT (account, session, issuer) DO UPDATE
                SET iss = excluded.iss, sealed = excluded.sealed, renewable = excluded.renewable, checked_at = excluded.checked_at,
                    held_until = NULL, expires_at = greatest(old.expires_at, excluded.expires_at)""",
                key.account(),
                key.session(),
                issuer.id(),
                issuer.namespace(),
                sealer.seal(key.label(), upstream),
                upstream.refreshToken() != null,
                Instant.now(),
                session.expires()));
    }

    /** Keeps a session's rows for as long as it, or an offline grant from it, may live. */
    public void keepUntil(Transaction tx, Session session, Instant end) {
        tx.queue(Sql.of(
                "UPDATE upstream_sessions SET expires_at = ? WHERE account = ? AND session = ? AND expires_at < ?",
                end,
                session.account().id(),
                session.id(),
                end));
    }

    public Optional<UpstreamSession> find(Statements statements, Key key) {
        return statements.first(key.in("SELECT sealed FROM upstream_sessions"), row -> open(key, row));
    }

    public Check lastCheck(Key key) {
        return database.first(key.in("SELECT checked_at, renewable FROM upstream_sessions"), Check::read)
                .orElseGet(() -> Check.neverAfter(key.session()));
    }

    /** Of any number of racing calls, on any replicas, one gets it. */
    public Optional<Lease> lease(Key key, Check last) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Sql take = Sql.join(
                " AND ",
                List.of(
                        key.in("UPDATE upstream_sessions SET held_until = ?", now.plus(HELD)),
                        Sql.of(
                                "checked_at = ? AND (held_until IS NULL OR held_until < ?) RETURNING sealed",
                                last.at(),
                                now)));
        return database.first(take, row -> new Lease(key, open(key, row), now.plus(HELD)));
    }

    public void replace(Lease lease, UpstreamSession renewed) {
        database.execute(lease.in(
                "UPDATE upstream_sessions SET sealed = ?",
                sealer.seal(lease.key().label(), renewed)));
    }

    /** Ends the lease after an answer. False if a new hop has come in between, which knows better. */
    public boolean markChecked(Transaction tx, Lease lease) {
        return tx.execute(lease.in("UPDATE upstream_sessions SET held_until = NULL, checked_at = ?", Instant.now()))
                > 0;
    }

    public void release(Lease lease) {
        database.execute(lease.in("UPDATE upstream_sessions SET held_until = NULL"));
    }

    /** Deletes those of these accounts that no session and no offline grant needs. */
    public void dropUnused(Transaction tx, Collection<UUID> accounts) {
        tx.queue(Sql.of("""
                DELETE FROM upstream_sessions u WHERE account = ANY (?::uuid[])
                AND NOT EXISTS (SELECT FROM sessions WHERE id = u.session)
                AND NOT EXISTS (SELECT FROM grants WHERE account = u.account AND offline_session = u.session)""", accounts));
    }

    private UpstreamSession open(Key key, Row row) throws SQLException {
        return sealer.open(key.label(), row.bytes("sealed"), UpstreamSession.class);
    }
}
