package org.amrbroker.core.belief;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.context.Assurance;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.requirement.Fact;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.MethodTrust;
import org.amrbroker.core.trust.Rules;

/** The hops and executions that count for one request. */
public final class Evidence {
    public static final Evidence NONE =
            new Evidence(List.of(), List.of(), List.of(), new Counted(Instant.EPOCH, List.of(), List.of()));

    private final List<Hop> hops;
    private final List<Hop> ofThisSignIn;
    private final List<Fact> facts;
    private final Counted counted;

    private Evidence(List<Hop> hops, List<Hop> ofThisSignIn, List<Fact> facts, Counted counted) {
        this.hops = hops;
        this.ofThisSignIn = ofThisSignIn;
        this.facts = facts;
        this.counted = counted;
    }

    /**
     * Decides what counts.
     *
     * @param session the session's hops, which may include those of this sign-in
     * @param own the hops of this sign-in, one at most for each issuer
     */
    public static Evidence of(Rules rules, Ask ask, Account account, List<Hop> session, List<Hop> own) {
        List<Hop> all = session;
        for (Hop hop : own) {
            all = hop.after(all);
        }
        List<Hop> hops = new ArrayList<>();
        List<Hop> ofThisSignIn = new ArrayList<>();
        List<Fact> facts = new ArrayList<>();
        Counted counted = new Counted(ask.arrived(), new ArrayList<>(), new ArrayList<>());
        boolean identified = false;
        for (int index = 0; index < all.size(); index++) {
            boolean isOwn = index >= all.size() - own.size();
            Issuer issuer =
                    rules.issuerFor(ask.client(), all.get(index).issuer()).orElse(null);
            if (issuer == null || !isOf(account, all.get(index), issuer)) {
                continue;
            }
            Hop hop = Review.of(all.get(index), issuer);
            if (isFresh(hop.when(), issuer, ask, isOwn)) {
                identified |= issuer.id().equals(account.issuer()) && issuer.givesIdentity();
                hops.add(hop);
                if (isOwn) {
                    ofThisSignIn.add(hop);
                }
                List<Fact> ofHop = factsOf(hop, issuer, rules, ask, isOwn);
                facts.addAll(ofHop);
                (isOwn ? counted.own() : counted.earlier())
                        .add(hop.with(ofHop.stream().map(Fact::execution).toList(), Set.of())
                                .with(Hop.Verified.NONE));
            }
        }
        facts.sort(Comparator.comparing(fact -> fact.execution().when().time()));
        return identified ? new Evidence(hops, ofThisSignIn, facts, counted) : NONE;
    }

    /** Whether a time meets the request's {@code max_age}. Only hops of this sign-in get the clock leeway. */
    public static boolean isFresh(Moment when, Issuer issuer, Ask ask, boolean ofThisSignIn) {
        Long maxAge = ask.maxAge();
        return maxAge == null
                || ((ofThisSignIn || maxAge > 0)
                        && when.isNoOlderThan(maxAge, asOf(issuer, ask.arrived(), ofThisSignIn)));
    }

    public boolean isEmpty() {
        return hops.isEmpty();
    }

    public List<Hop> hops() {
        return hops;
    }

    public boolean isOfThisSignIn(Hop hop) {
        return ofThisSignIn.contains(hop);
    }

    /** The executions, oldest first, and an issuer's {@code mfa} or {@code mca} in the shape of one. */
    public List<Fact> facts() {
        return facts;
    }

    /** Oldest first. */
    public List<Execution> executions() {
        return facts.stream()
                .map(Fact::execution)
                .filter(execution -> !Methods.isSummary(execution.method()))
                .toList();
    }

    /** Strict judging: every node and every constraint must hold. */
    public boolean meets(Tree<Need> requirement) {
        return meet(facts, requirement);
    }

    public Counted counted() {
        return counted;
    }

    public static boolean meet(List<Fact> facts, Tree<Need> requirement) {
        return requirement
                .flatMap(Need::spelledOut)
                .holds(need -> facts.stream().anyMatch(need::isMetBy));
    }

    private static boolean isOf(Account account, Hop hop, Issuer issuer) {
        return hop.isFrom(issuer)
                && account.subAt(issuer.at(hop.basis().tenant()))
                        .equals(Optional.of(hop.subject().sub()));
    }

    private static List<Fact> factsOf(Hop hop, Issuer issuer, Rules rules, Ask ask, boolean isOwn) {
        Stream<Execution> summaries = hop.summaries().stream().map(word -> summary(word, hop, issuer));
        return Stream.concat(hop.executions().stream(), summaries)
                .filter(execution -> isFresh(execution.when(), issuer, ask, isOwn))
                .map(execution ->
                        new Fact(execution, asOf(issuer, ask.arrived(), isOwn), rules.levelsOf(execution.assurance())))
                .toList();
    }

    private static Execution summary(String word, Hop hop, Issuer issuer) {
        MethodTrust trust = requireNonNull(issuer.methods().get(word));
        Assurance assurance = Levels.believed(
                word, trust, Json.object(), issuer.vocabulary(), hop.basis().acr(), dropped -> {});
        return new Execution(
                word,
                issuer.at(hop.basis().tenant()).iss(),
                hop.when(),
                false,
                assurance,
                trust.phishingResistant(),
                trust.mobileDevice(),
                Json.object(),
                Json.object());
    }

    static Instant asOf(Issuer issuer, Instant arrived, boolean ofThisSignIn) {
        return ofThisSignIn ? arrived.minus(issuer.protocol().leeway()) : arrived;
    }
}
