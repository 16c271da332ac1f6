package org.amrbroker.signin.hop;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.account.UpstreamSession;
import org.amrbroker.core.assurance.SetReader;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.assurance.VerifiedTrust;
import org.amrbroker.core.belief.Belief;
import org.amrbroker.core.belief.DroppedList;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Profile;
import org.amrbroker.core.person.ProfileReader;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.Report;
import org.jspecify.annotations.Nullable;

/** What came of a hop, before it is known whose it is. */
public sealed interface HopResult {
    List<Dropped> dropped();

    /** The issuer's answer passed every check, and is fresh enough. */
    record Believed(
            Issuer issuer,
            Hop hop,
            Profile profile,
            boolean userinfoFailed,
            @Nullable UpstreamSession upstream,
            List<Dropped> dropped)
            implements HopResult {
        /** The same hop, refused. What it dropped may be why. */
        Failed refused(String reason) {
            Failed failed = Failed.because(HopOutcome.REJECTED, reason);
            return new Failed(
                    failed.outcome(),
                    reason,
                    false,
                    Stream.concat(failed.dropped().stream(), dropped.stream()).toList());
        }
    }

    /** {@code unmet} is that of the {@link HopFailure}. */
    record Failed(HopOutcome outcome, String reason, boolean unmet, List<Dropped> dropped) implements HopResult {
        static Failed because(HopOutcome outcome, String reason) {
            return of(new HopFailure(outcome, reason));
        }

        public static Failed of(HopFailure failure) {
            return new Failed(
                    failure.outcome(),
                    failure.reason(),
                    failure.isUnmet(),
                    Stream.concat(Stream.of(new Dropped("the hop", failure.reason())), failure.said().stream())
                            .toList());
        }
    }

    static HopResult of(Report report, Issuer asked, SignIn signIn, Rules rules) {
        Issuer issuer = asked.at(Json.text(report.claims(), "tid"));
        DroppedList dropped = new DroppedList();
        report.notes().forEach(dropped);
        Hop hop = Belief.of(issuer, report.subject(), report.claims(), Instant.now(), dropped);
        if (!Evidence.isFresh(hop.when(), issuer, signIn.ask(), true)) {
            return Failed.because(
                    HopOutcome.STALE,
                    hop.when().estimated()
                            ? "a fresh sign-in was asked for, and the issuer did not say when the person authenticated"
                            : "a fresh sign-in was asked for, and the person authenticated at "
                                    + hop.when().time());
        }
        hop.executions()
                .forEach(execution -> execution.properties().forEachEntry((name, value) -> {
                    if (!rules.publishedValues().allow(name, value)) {
                        dropped.add(
                                "property " + name + " of " + execution.method(),
                                "it is not released, since discovery lists only the configured values");
                    }
                }));
        Profile profile =
                ProfileReader.read(issuer, rules, report.subject().sub(), report.claims(), report.userinfo(), dropped);
        if (!signIn.ask().claims().verified().isEmpty()) {
            VerifiedTrust trust = issuer.verifiedClaims();
            List<VerifiedSet> sets = Stream.concat(
                            Stream.of(report.claims(), report.userinfo())
                                    .map(own -> SetReader.believed(own, trust, dropped)),
                            report.sourced().stream().map(token -> SetReader.believed(token, trust, dropped)))
                    .flatMap(List::stream)
                    .flatMap(set -> rules.publishedClaims().narrow(set, dropped).stream())
                    .distinct()
                    .toList();
            hop = hop.with(new Hop.Verified(signIn.away().askedVerified(), sets));
        }
        return new Believed(issuer, hop, profile, report.userinfoFailed(), report.session(), dropped.toList());
    }
}
