package org.amrbroker.core.belief;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Issuer;
import org.jspecify.annotations.Nullable;

/**
 * What is believed about one successful visit to an issuer.
 *
 * @param issuer the issuer's id
 * @param summaries {@code mfa} or {@code mca}, where the issuer said so
 */
public record Hop(
        String issuer,
        Account.Subject subject,
        Moment when,
        List<Execution> executions,
        Set<String> summaries,
        Basis basis,
        Verified verified) {

    /**
     * Why it was believed, so that it can be judged again when the rules change.
     *
     * @param amr the issuer's words that named a believed method
     * @param acr its {@code acr}, if that had a meaning
     * @param detailed the methods that had an {@code amr_details} entry
     * @param filled the properties that the operator supplied, each as {@code method/name}
     * @param assumedFresh the time rests on {@code assume_fresh}
     * @param timed the methods whose entry had a time of its own
     * @param withdrawal the issuer's {@link Withdrawals#latest} when the hop came back
     * @param returned when it came back, by the broker's clock
     */
    public record Basis(
            List<String> amr,
            @Nullable String acr,
            @Nullable String tenant,
            Set<String> detailed,
            Set<String> filled,
            boolean assumedFresh,
            Set<String> timed,
            long withdrawal,
            Instant returned) {
        /** Release 1.0 stored none of the last three. */
        public Basis {
            timed = requireNonNullElse(timed, Set.of());
            returned = requireNonNullElse(returned, Instant.EPOCH);
        }

        /** Whether {@link #returned} was stored. */
        public boolean isTimed() {
            return !returned.equals(Instant.EPOCH);
        }

        static String key(String method, String property) {
            return method + "/" + property;
        }
    }

    /** The verified claims that the issuer was asked for, and the sets that it gave. */
    public record Verified(Set<String> asked, List<VerifiedSet> sets) {
        public static final Verified NONE = new Verified(Set.of(), List.of());

        /** The {@code iss} of each claims provider that signed one of the sets. */
        public List<String> sources() {
            return sets.stream()
                    .flatMap(set -> Stream.ofNullable(set.source()))
                    .map(VerifiedSet.Source::iss)
                    .distinct()
                    .toList();
        }
    }

    public Hop with(Verified other) {
        return new Hop(issuer, subject, when, executions, summaries, basis, other);
    }

    Hop with(List<Execution> otherExecutions, Set<String> otherSummaries) {
        return new Hop(issuer, subject, when, otherExecutions, otherSummaries, basis, verified);
    }

    /** Whether the issuer, as the rules now have it, is still the one that was trusted for this hop. */
    boolean isFrom(Issuer current) {
        return subject.iss().equals(current.at(basis.tenant()).namespace())
                && current.protocol().admitsTenant(basis.tenant())
                && current.withdrawals().spare(basis.withdrawal(), basis.tenant());
    }

    /** The hops, then this one. It replaces its issuer's earlier executions of the same method and {@code iss}. */
    public List<Hop> after(List<Hop> hops) {
        List<Hop> all = new ArrayList<>();
        Hop latest = this;
        for (Hop earlier : hops) {
            if (!earlier.issuer.equals(issuer)) {
                all.add(earlier);
            } else if (earlier.subject.equals(subject)) {
                latest = latest.verified.asked().isEmpty() ? latest.with(earlier.verified) : latest;
                remainderOf(earlier).ifPresent(all::add);
            }
        }
        all.add(latest);
        return all;
    }

    private Optional<Hop> remainderOf(Hop earlier) {
        List<Execution> kept = earlier.executions.stream()
                .filter(old -> executions.stream()
                        .noneMatch(own ->
                                own.method().equals(old.method()) && own.iss().equals(old.iss())))
                .toList();
        Set<String> words = new TreeSet<>(earlier.summaries);
        words.removeAll(summaries);
        return kept.isEmpty() && words.isEmpty()
                ? Optional.empty()
                : Optional.of(new Hop(issuer, subject, earlier.when, kept, words, earlier.basis, Verified.NONE));
    }
}
