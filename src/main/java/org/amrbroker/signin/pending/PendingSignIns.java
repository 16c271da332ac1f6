package org.amrbroker.signin.pending;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.audit.Origin;
import org.amrbroker.core.trust.Client;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Sealer;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.oauth.ReturnAddress;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Stores sign-ins between requests. A request takes one, works on it, and then puts it back or ends it; meanwhile no
 * other request can take it. A database crash may lose the latest of these writes, which costs the person a retry.
 */
@Singleton
public final class PendingSignIns {
    /** Longer than all the calls of one hop. After that, the request that took the sign-in has died. */
    private static final Duration HELD = Duration.ofMinutes(1);

    private static final String TAKE = """
            UPDATE pending_sign_ins SET held_until = ?, awaiting = NULL
            WHERE txn = ? AND browser = ANY (?) AND %s
            RETURNING sealed, started_at, set_config('synchronous_commit', 'off', true)""";
    private static final String TAKE_AWAITING = TAKE.formatted("awaiting = ?");
    private static final String TAKE_FREE = TAKE.formatted("(held_until IS NULL OR held_until < ?)");

    /** The sealed part. This is a stored format. */
    record Stored(Map<String, String> parameters, SignIn.State trail) {}

    private final Database database;
    private final Registry registry;
    private final Sealer sealer;
    private final KeyedHashes hashes;

    PendingSignIns(Database database, Registry registry, Sealer sealer, KeyedHashes hashes) {
        this.database = database;
        this.registry = registry;
        this.sealer = sealer;
        this.hashes = hashes;
    }

    /** {@code awaited} is the state of the hop that the sign-in leaves on, if it does. */
    public void put(SignInTransaction current, @Nullable HopState awaited) {
        SignIn signIn = current.signIn();
        Origin origin = current.origin();
        current.tx()
                .queueExpendable(Sql.of(
                        """
                INSERT INTO pending_sign_ins (txn, client_id, account, browser, awaiting, sealed, started_at, request, ip, user_agent)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                ON CONFLICT (txn) DO UPDATE
                SET account = excluded.account, awaiting = excluded.awaiting, sealed = excluded.sealed, held_until = NULL,
                    request = excluded.request, ip = excluded.ip, user_agent = excluded.user_agent""",
                        signIn.txn(),
                        signIn.request().client().id(),
                        current.accountId(),
                        current.browser().id(),
                        awaited == null ? null : hashOf(signIn.away().issuer(), awaited),
                        sealer.seal(
                                label(signIn.txn()),
                                new Stored(signIn.request().parameters().toMap(), signIn.state())),
                        signIn.ask().arrived(),
                        origin.request(),
                        origin.ip(),
                        origin.userAgent()));
    }

    /** The sign-in that awaits this callback in this browser. It works once. */
    public Optional<SignIn> take(String issuer, HopState state, Browsers.Browser browser) {
        return take(
                state.txn(),
                Sql.of(TAKE_AWAITING, Instant.now().plus(HELD), state.txn(), browser.ids(), hashOf(issuer, state)));
    }

    /** The sign-in, wherever it stands. A hop that is under way is given up. */
    public Optional<SignIn> take(UUID txn, Browsers.Browser browser) {
        Instant now = Instant.now();
        return take(txn, Sql.of(TAKE_FREE, now.plus(HELD), txn, browser.ids(), now));
    }

    public void remove(Transaction tx, SignIn signIn) {
        tx.queue(Sql.of("DELETE FROM pending_sign_ins WHERE txn = ?", signIn.txn()));
    }

    private Optional<SignIn> take(UUID txn, Sql sql) {
        return database.first(sql, row -> restore(txn, row.bytes("sealed"), row.time("started_at")));
    }

    private SignIn restore(UUID txn, byte[] sealed, Instant started) {
        Stored stored = sealer.open(label(txn), sealed, Stored.class);
        Parameters parameters = Parameters.of(stored.parameters());
        try {
            Client client = ReturnAddress.requireClient(registry.rules(), parameters);
            return new SignIn(txn, AuthorizationRequest.restore(client, parameters, started), stored.trail());
        } catch (OAuthError error) {
            throw ReturnAddress.unusable("The client's settings have changed: " + error.description());
        }
    }

    private String hashOf(String issuer, HopState state) {
        return hashes.of(Purposes.CALLBACK, issuer + " " + state.text());
    }

    static String label(UUID txn) {
        return Labels.SIGN_IN + txn;
    }
}
