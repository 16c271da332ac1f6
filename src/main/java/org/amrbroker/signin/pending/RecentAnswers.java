package org.amrbroker.signin.pending;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Session;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Sealer;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Pages;
import org.amrbroker.web.Replies;
import org.amrbroker.web.SessionCookie;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the answer to a callback or a decision for ten seconds. A double click sends the request twice, and the browser
 * sees only the second answer.
 */
@Singleton
public final class RecentAnswers {
    private static final Duration KEPT = Duration.ofSeconds(10);

    private static final String PUT = """
            INSERT INTO recent_answers (id, browser, sealed, expires_at) VALUES (?, ?, ?, ?)
            ON CONFLICT (id) DO UPDATE SET sealed = excluded.sealed, expires_at = excluded.expires_at""";

    /** One statement, so that it sees the first request either at work or done. */
    private static final String FIND = """
            SELECT sealed FROM recent_answers WHERE id = ? AND browser = ANY (?) AND expires_at > ?
                AND NOT EXISTS (SELECT FROM sign_ins WHERE txn = ? AND outcome = 'issued'
                    AND NOT EXISTS (SELECT FROM grants WHERE grants.txn = sign_ins.txn AND generation = 0))
            UNION ALL
            SELECT '' FROM pending_sign_ins WHERE txn = ? AND browser = ANY (?) AND held_until > ?""";

    /** This is a stored format. It has a location or a page, and the session cookie that went with it. */
    record Stored(
            int status,
            @Nullable String location,
            @Nullable String page,
            @Nullable SessionCookie cookie,
            @Nullable Instant expires) {}

    /** What there is for a request that cannot take its sign-in. */
    public sealed interface Found {}

    public record Answered(Response answer) implements Found {}

    /** An earlier request is still at work. */
    public record UnderWay() implements Found {}

    public record Nothing() implements Found {}

    private final Database database;
    private final Sealer sealer;
    private final KeyedHashes hashes;
    private final Pages pages;

    RecentAnswers(Database database, Sealer sealer, KeyedHashes hashes, Pages pages) {
        this.database = database;
        this.sealer = sealer;
        this.hashes = hashes;
        this.pages = pages;
    }

    /** Keeps it with the transaction. */
    public Response keep(SignInTransaction current, Response answer) {
        Response drawn = pages.drawn(answer, current.browser().request());
        put(current, drawn).ifPresent(current.tx()::queueExpendable);
        return drawn;
    }

    /** For an answer that is known only after the commit. Until then, a repeated request waits. */
    public Uni<Response> keep(SignInTransaction current, Uni<Response> later) {
        put(current, null).ifPresent(current.tx()::queueExpendable);
        return later.map(answer -> pages.drawn(answer, current.browser().request()))
                .invoke(drawn -> put(current, drawn).ifPresent(database::execute));
    }

    /** There is no answer once the sign-in's code has been redeemed. */
    public Found find(UUID txn, String request, Browsers.Browser browser) {
        Instant now = Instant.now();
        String id = idOf(txn, request);
        return database.first(
                        Sql.of(FIND, id, browser.ids(), now, txn, txn, browser.ids(), now), row -> row.bytes("sealed"))
                .map(bytes -> bytes.length == 0
                        ? new UnderWay()
                        : again(sealer.open(Labels.ANSWER + id, bytes, Stored.class), browser))
                .orElseGet(Nothing::new);
    }

    private Optional<Sql> put(SignInTransaction current, @Nullable Response answer) {
        return Optional.ofNullable(current.repeatable()).map(request -> {
            String id = idOf(current.signIn().txn(), request);
            Session session = current.session();
            byte[] sealed = answer == null
                    ? new byte[0]
                    : sealer.seal(
                            Labels.ANSWER + id,
                            new Stored(
                                    answer.getStatus(),
                                    answer.getHeaderString(HttpHeaders.LOCATION),
                                    answer.getEntity() instanceof byte[] page ? new String(page, UTF_8) : null,
                                    session == null ? null : session.cookie(),
                                    session == null ? null : session.expires()));
            return Sql.of(PUT, id, current.browser().id(), sealed, Instant.now().plus(KEPT));
        });
    }

    /** A browser that got the first answer's cookie may have a newer one by now. */
    private static Found again(Stored stored, Browsers.Browser browser) {
        SessionCookie cookie = stored.cookie();
        if (cookie != null
                && browser.session().filter(held -> held.isAsNewAs(cookie)).isEmpty()) {
            browser.keepSession(cookie, requireNonNull(stored.expires()));
        }
        return new Answered(
                stored.location() == null
                        ? Replies.html(stored.status(), requireNonNull(stored.page()))
                        : Replies.redirect(stored.location()));
    }

    private String idOf(UUID txn, String request) {
        return hashes.of(Purposes.REPEATED_REQUEST, txn + " " + request);
    }
}
