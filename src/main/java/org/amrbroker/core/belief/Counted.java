package org.amrbroker.core.belief;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.requirement.Fact;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;

/**
 * What counted for one sign-in, kept with its grant so that later rules can judge it. Each hop has only the executions
 * that counted, with an issuer's {@code mfa} or {@code mca} among them. This is a stored format.
 *
 * @param arrived when the request did
 * @param earlier the hops that the session already had
 */
public record Counted(Instant arrived, List<Hop> earlier, List<Hop> own) {
    /** The end of the year 9999, which stands for "time does not matter". */
    public static final long FOREVER = 253_402_300_799L;

    public List<Hop> hops() {
        return Stream.concat(earlier.stream(), own.stream()).toList();
    }

    /** What is believed of the same hops now. Empty if one of them no longer counts for this client at all. */
    public Optional<Counted> reviewed(Rules rules, Client client) {
        Counted now = new Counted(arrived, reviewed(earlier, rules, client), reviewed(own, rules, client));
        return Optional.of(now).filter(left -> left.hops().size() == hops().size());
    }

    /** Strict judging, as of the sign-in. */
    public boolean meets(Tree<Need> requirement, Rules rules) {
        return Evidence.meet(
                Stream.concat(facts(earlier, false, rules), facts(own, true, rules))
                        .toList(),
                requirement);
    }

    /** Oldest first. */
    public List<Execution> executions() {
        return hops().stream()
                .flatMap(hop -> hop.executions().stream())
                .filter(execution -> !Methods.isSummary(execution.method()))
                .sorted(Comparator.comparing(execution -> execution.when().time()))
                .toList();
    }

    /**
     * The last second at which these executions meet a requirement, with no leeway. It is {@link #FOREVER} if time does
     * not matter, and negative if they never did. Age only ever breaks a requirement, so bisection finds it.
     */
    public long lastSecondMeeting(Tree<Need> requirement, Rules rules) {
        List<Execution> all =
                hops().stream().flatMap(hop -> hop.executions().stream()).toList();
        LongPredicate isMetAt = second -> Evidence.meet(
                all.stream()
                        .map(each -> new Fact(each, Instant.ofEpochSecond(second), rules.levelsOf(each.assurance())))
                        .toList(),
                requirement);
        long met = isMetAt.test(FOREVER) ? FOREVER : -1;
        for (long broken = FOREVER; broken - met > 1; ) {
            long middle = (met + broken) / 2;
            if (isMetAt.test(middle)) {
                met = middle;
            } else {
                broken = middle;
            }
        }
        return met;
    }

    private Stream<Fact> facts(List<Hop> hops, boolean ofThisSignIn, Rules rules) {
        return hops.stream().flatMap(hop -> {
            Instant asOf = rules.issuer(hop.issuer())
                    .map(issuer -> Evidence.asOf(issuer, arrived, ofThisSignIn))
                    .orElse(arrived);
            return hop.executions().stream()
                    .map(execution -> new Fact(execution, asOf, rules.levelsOf(execution.assurance())));
        });
    }

    private static List<Hop> reviewed(List<Hop> hops, Rules rules, Client client) {
        return hops.stream()
                .flatMap(
                        hop -> rules
                                .issuerFor(client, hop.issuer())
                                .filter(hop::isFrom)
                                .map(issuer -> Review.of(hop, issuer))
                                .stream())
                .toList();
    }
}
