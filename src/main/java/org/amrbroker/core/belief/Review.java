package org.amrbroker.core.belief;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.context.Assurance;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.MethodTrust;
import org.jspecify.annotations.Nullable;

/** Judges a stored hop by the issuer's current rules. A statement can only get weaker. */
final class Review {
    private final Hop hop;
    private final Issuer issuer;
    private final Set<String> named;

    private Review(Hop hop, Issuer issuer) {
        this.hop = hop;
        this.issuer = issuer;
        this.named = issuer.vocabulary()
                .methodsNamedBy(hop.basis().amr(), hop.basis().acr());
    }

    static Hop of(Hop hop, Issuer issuer) {
        return new Review(hop, issuer.at(hop.basis().tenant())).reviewed();
    }

    private Hop reviewed() {
        List<Execution> executions = hop.executions().stream()
                .filter(each -> isStillBelieved(each.method(), each.assumed()) && issuer.speaksFor(each.iss()))
                .map(this::reviewed)
                .toList();
        Set<String> summaries = new TreeSet<>(hop.summaries());
        summaries.removeIf(word -> !isStillBelieved(word, false));
        List<VerifiedSet> sets = hop.verified().sets().stream()
                .filter(issuer::mayGive)
                .flatMap(set -> issuer.verifiedClaims().narrow(set, Review::unrecorded).stream())
                .toList();
        return new Hop(
                hop.issuer(),
                hop.subject(),
                reviewed(hop.when()),
                executions,
                summaries,
                hop.basis(),
                new Hop.Verified(hop.verified().asked(), sets));
    }

    /** Whether {@code mfa} or {@code mca} was assumed is not stored, so either ground will do for those. */
    private boolean isStillBelieved(String method, boolean assumed) {
        boolean mayBeAssumed = assumed || Methods.isSummary(method);
        return issuer.methods().containsKey(method)
                && (hop.basis().detailed().contains(method)
                        || (!assumed && named.contains(method))
                        || (mayBeAssumed && issuer.vocabulary().assumedMethods().contains(method)));
    }

    private Execution reviewed(Execution execution) {
        MethodTrust trust = requireNonNull(issuer.methods().get(execution.method()));
        return new Execution(
                execution.method(),
                execution.iss(),
                reviewed(execution.when()),
                execution.assumed(),
                assurance(execution, trust),
                execution.phishingResistant() && trust.phishingResistant(),
                execution.mobileDevice() && trust.mobileDevice(),
                execution.location(),
                properties(execution, trust));
    }

    private Moment reviewed(Moment when) {
        return issuer.protocol().estimatesTimes()
                        || (hop.basis().assumedFresh() && !issuer.vocabulary().assumeFresh())
                ? new Moment(when.time(), true)
                : when;
    }

    private @Nullable Assurance assurance(Execution execution, MethodTrust trust) {
        Assurance before = execution.assurance();
        if (before == null) {
            return null;
        }
        ObjectNode reported =
                Json.object().put(Draft.TRUST_FRAMEWORK, before.framework()).put(Draft.ASSURANCE_LEVEL, before.level());
        Assurance now = Levels.believed(
                execution.method(),
                trust,
                reported,
                issuer.vocabulary(),
                hop.basis().acr(),
                Review::unrecorded);
        return now != null && before.level() == null ? before : now;
    }

    private ObjectNode properties(Execution execution, MethodTrust trust) {
        ObjectNode kept = Json.object();
        execution.properties().forEachEntry((name, value) -> {
            boolean allowed = Profiles.typeOf(execution.method(), name, issuer.extraProperties())
                    .isPresent();
            boolean filled = hop.basis().filled().contains(Hop.Basis.key(execution.method(), name));
            if (allowed && (!filled || value.equals(trust.properties().path(name)))) {
                kept.set(name, value);
            }
        });
        return kept;
    }

    /** The audit record holds what was believed at the time, and is never rewritten. */
    private static void unrecorded(Dropped dropped) {}
}
