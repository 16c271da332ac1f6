package org.amrbroker.signin;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.amrbroker.core.planner.Input;
import org.amrbroker.database.Database;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.Pseudonyms;
import org.amrbroker.recheck.Rechecks;
import org.amrbroker.registry.Registry;
import org.amrbroker.signin.hop.HopReader;
import org.amrbroker.signin.hop.HopRecorder;
import org.amrbroker.signin.hop.HopResult;
import org.amrbroker.signin.page.InvalidLinkPage;
import org.amrbroker.signin.pending.HopState;
import org.amrbroker.signin.pending.PendingSignIns;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.signin.pending.SignInTransaction;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** Drives a sign-in: load, decide, carry out. Each pass is one transaction, and calls to issuers come between passes. */
@Singleton
public final class SignInLoop {
    private final Database database;
    private final Registry registry;
    private final Pseudonyms pseudonyms;
    private final PendingSignIns pending;
    private final SessionLoader loader;
    private final HopReader reader;
    private final HopRecorder recorder;
    private final Steps steps;
    private final InvalidLinkPage invalidLink;
    private final Repeats repeats;
    private final Rechecks rechecks;

    SignInLoop(
            Database database,
            Registry registry,
            Pseudonyms pseudonyms,
            PendingSignIns pending,
            SessionLoader loader,
            HopReader reader,
            HopRecorder recorder,
            Steps steps,
            InvalidLinkPage invalidLink,
            Repeats repeats,
            Rechecks rechecks) {
        this.repeats = repeats;
        this.rechecks = rechecks;
        this.database = database;
        this.registry = registry;
        this.pseudonyms = pseudonyms;
        this.pending = pending;
        this.loader = loader;
        this.reader = reader;
        this.recorder = recorder;
        this.steps = steps;
        this.invalidLink = invalidLink;
    }

    public Uni<Response> begin(AuthorizationRequest request, Browsers.Browser browser) {
        return rechecks.ofSession(browser)
                .chain(answered -> run(
                        SignIn.begin(request),
                        browser,
                        null,
                        answered ? loader::begin : SessionLoader::beginUnchecked));
    }

    /** {@code hint} adds to the request what the person has typed or picked. A {@code decision} names a request that may end the sign-in. */
    Uni<Response> afterPage(
            UUID txn, Input input, UnaryOperator<SignIn> hint, @Nullable String decision, Browsers.Browser browser) {
        return repeats.answer(
                txn,
                requireNonNullElse(decision, ""),
                browser,
                () -> pending.take(txn, browser)
                        .map(signIn -> run(
                                hint.apply(signIn),
                                browser,
                                decision,
                                current -> loader.resume(current.after(input)))));
    }

    Uni<Response> afterCallback(String issuer, HopState state, Parameters parameters, Browsers.Browser browser) {
        String callback = issuer + " " + state.text();
        return repeats.answer(
                state.txn(),
                callback,
                browser,
                () -> pending.take(issuer, state, browser)
                        .map(signIn -> signIn.hasExpired()
                                ? run(signIn, browser, callback, loader::resume)
                                : reader.read(signIn, state, parameters)
                                        .chain(result -> afterHop(signIn, result, browser, callback))));
    }

    private Uni<Response> afterHop(
            SignIn signIn, HopResult result, Browsers.Browser browser, @Nullable String repeatable) {
        return run(signIn, browser, repeatable, stored -> {
            SignInTransaction current = loader.resume(stored);
            return current.input() instanceof Input.Lapsed ? current : recorder.record(current, result);
        });
    }

    private Uni<Response> run(
            SignIn signIn,
            Browsers.Browser browser,
            @Nullable String repeatable,
            UnaryOperator<SignInTransaction> load) {
        Uni<Response> answer = database.transaction(tx -> {
            SignInTransaction current =
                    load.apply(new SignInTransaction(tx, browser, signIn, null, Input.NONE, repeatable));
            return steps.carryOut(Decision.of(current, registry.rules(), pseudonyms), current);
        });
        // An issuer that cannot be reached is a hop that has come back at once, and failed.
        return answer.onFailure(Steps.Unreachable.class)
                .recoverWithUni(hop -> afterHop(
                        awaiting(hop.issuer, hop.state, browser),
                        HopResult.Failed.of(hop.failure),
                        browser,
                        repeatable));
    }

    private SignIn awaiting(String issuer, HopState state, Browsers.Browser browser) {
        return pending.take(issuer, state, browser).orElseThrow(() -> invalidLink.of(state.txn(), browser));
    }
}
