package org.amrbroker.signin.hop;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.registry.Registry;
import org.amrbroker.signin.pending.HopState;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.upstream.Callback;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.Upstreams;
import org.amrbroker.web.MemoryBudget;
import org.amrbroker.web.Overloaded;
import org.amrbroker.web.Parameters;

/** Checks an issuer's answer, which may take calls to it, and so happens outside any transaction. */
@Singleton
public final class HopReader {
    private final Registry registry;
    private final Upstreams upstreams;
    private final MemoryBudget budget;

    HopReader(Registry registry, Upstreams upstreams, MemoryBudget budget) {
        this.registry = registry;
        this.upstreams = upstreams;
        this.budget = budget;
    }

    public Uni<HopResult> read(SignIn signIn, HopState state, Parameters parameters) {
        Rules rules = registry.rules();
        SignIn.OpenHop away = signIn.away();
        Issuer issuer = rules.issuerFor(signIn.request().client(), away.issuer())
                .filter(current -> current.iss().equals(away.iss())
                        && away.withdrawal() >= current.withdrawals().whole())
                .filter(current -> current.givesIdentity() || signIn.state().session() != null)
                .orElse(null);
        if (issuer == null) {
            return Uni.createFrom()
                    .item(HopResult.Failed.because(HopOutcome.REJECTED, "the issuer is no longer trusted"));
        }
        Callback callback = new Callback(
                issuer,
                state.text(),
                parameters,
                HopRequests.wantedClaims(issuer, signIn.request(), rules),
                !away.askedVerified().isEmpty());
        // The stored request stays in memory while the issuer answers.
        return budget.during(signIn.request().parameters().length(), () -> upstreams.finish(callback))
                .map(report -> HopResult.of(report, issuer, signIn, rules))
                .onFailure(Overloaded.class)
                .transform(full -> HopFailure.unavailable(Overloaded.REASON))
                .onFailure(HopFailure.class)
                .recoverWithItem(HopResult.Failed::of);
    }
}
