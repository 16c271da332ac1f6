package org.amrbroker.core.planner;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Fact;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.MethodTrust;
import org.jspecify.annotations.Nullable;

/** One method at one candidate, and what its settings promise about it. */
final class CandidateMethod {
    /** The grade of a condition that the settings do not meet, but the issuer's report still might. */
    static final long UNKNOWN = Goal.FULL / 2;

    final int candidate;
    final String method;

    private final Issuer issuer;
    private final MethodTrust trust;

    /** What the issuer would report if it only confirmed its settings. */
    private final Fact promised;

    CandidateMethod(int candidate, Issuer issuer, String method, Instant arrived) {
        this.candidate = candidate;
        this.issuer = issuer;
        this.method = method;
        this.trust = requireNonNull(issuer.methods().get(method));
        this.promised = new Fact(trust.execution(method, issuer.iss(), Moment.exact(arrived)), arrived, trust.levels());
    }

    /** Full, {@link #UNKNOWN} or nothing. With a {@code view}, only what the client could be told is judged. */
    long promise(Condition condition, @Nullable ClientView view) {
        if (!condition.binds()) {
            return Goal.FULL;
        }
        if (view != null && !view.shows(condition)) {
            return 0;
        }
        if (condition.part() == Condition.Part.PROPERTY) {
            return promiseOfProperty(condition, view != null && Profiles.isKeyId(condition.name()));
        }
        if (condition.holds(promised)) {
            return Goal.FULL;
        }
        return condition.isAboutLocation() || admitsAnother(condition) ? UNKNOWN : 0;
    }

    /** A configured value is taken as the issuer's only one. */
    private long promiseOfProperty(Condition condition, boolean pseudonymous) {
        if (trust.properties().has(condition.name()) && !pseudonymous) {
            return condition.holds(promised) ? Goal.FULL : 0;
        }
        return Profiles.typeOf(method, condition.name(), issuer.extraProperties())
                        .isPresent()
                ? UNKNOWN
                : 0;
    }

    /** An issuer may report an {@code iss} that it relays, or a level below its ceiling. */
    private boolean admitsAnother(Condition condition) {
        Collection<String> others = List.of();
        if (condition.isAbout(Draft.ISS)) {
            others = issuer.relays();
        } else if (condition.isAbout(Draft.ASSURANCE_LEVEL)) {
            others = trust.levelsUpToCeiling();
        }
        for (String other : others) {
            if (condition.constraint().admits(TextNode.valueOf(other), promised.asOf(), promised.levels())) {
                return true;
            }
        }
        return false;
    }
}
