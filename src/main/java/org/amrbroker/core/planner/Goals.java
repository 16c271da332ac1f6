package org.amrbroker.core.planner;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetRequest;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Expression;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.core.trust.AcrClass;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;

/** A request, turned into goals over a list of candidates. */
final class Goals {
    /** A list of preferences is cut to this many known values. */
    private static final int MAX_PREFERENCES = 32;

    /** One mandatory part, and what to say if it cannot be met. */
    private record Mandatory(Goal goal, Supplier<Unmet> unmet) {}

    private final List<Mandatory> mandatoryParts = new ArrayList<>();

    final Goal mandatory;

    /** Most important first. */
    final List<Goal> voluntary;

    /** Breaks ties between routes of the same length. */
    final Goal fit;

    /** Every goal but the fit, in the order in which the request states them. */
    final List<Goal> inRequestOrder = new ArrayList<>();

    Goals(Rules rules, Ask ask, ClientView view, Evidence evidence, List<Issuer> candidates) {
        MethodIndex offers = new MethodIndex(candidates, ask.arrived());
        Coverage operators = new Coverage(offers, evidence, null);
        Coverage clients = new Coverage(offers, evidence, view);
        Tree<Need> rule = ask.client().policy().require();
        List<Tree<Need>> classes = ask.acr().values().stream()
                .flatMap(name -> rules.acrClass(name).stream())
                .map(AcrClass::require)
                .limit(MAX_PREFERENCES)
                .toList();
        List<Goal> classGoals =
                classes.stream().map(each -> operators.toMeet(each)).toList();
        List<Tree<Need>> options =
                ask.claims().expressions().stream().map(Expression::options).toList();

        ask.claims().expressions().forEach(expression -> addEssential(expression, ask, clients));
        Goal ruleGoal = operators.toMeet(rule);
        mandatoryParts.add(new Mandatory(
                ruleGoal,
                () -> unmet(Unmet.Kind.CLIENT_RULE, "the client's rule needs ", rule, operators, condition -> true)));
        if (ask.acr().essential()) {
            String names = Text.excerpt(String.join(" ", ask.acr().values()));
            mandatoryParts.add(new Mandatory(
                    Goal.best(classGoals), () -> new Unmet(Unmet.Kind.ACR, "no essential acr can be met: " + names)));
        }
        mandatory = Goal.every(mandatoryParts.stream().map(Mandatory::goal).toList());

        Goal acr = Goal.firstOf(classGoals);
        Goal details = Goal.every(options.stream()
                .map(tree -> clients.toMeet(tree, Condition::isAboutFreshness))
                .toList());
        Goal amr = amrValues(ask, clients);
        Goal verified = Goal.every(ask.claims().verified().stream()
                .map(request -> verified(request, ask, evidence, candidates))
                .toList());
        voluntary = List.of(acr, details, amr, verified);
        inRequestOrder.addAll(List.of(ruleGoal, acr, details, mandatory, amr, verified));

        // A class or a rule already rules out every issuer whose level does not fit; only its properties are open.
        List<Goal> fits = new ArrayList<>();
        options.stream().filter(tree -> has(tree, Condition::binds)).forEach(tree -> fits.add(clients.toFit(tree)));
        Stream.concat(Stream.of(rule), classes.stream())
                .filter(tree -> has(tree, condition -> condition.part() == Condition.Part.PROPERTY))
                .forEach(tree -> fits.add(operators.toFit(tree)));
        fit = Goal.every(fits);
    }

    /** The first mandatory part that cannot be met together with those before it. */
    Unmet firstUnmet(Predicate<Goal> canMeet) {
        List<Mandatory> open = mandatoryParts.stream()
                .filter(part -> !part.goal().isMetBy(Routes.NONE))
                .toList();
        List<Goal> together = new ArrayList<>();
        for (Mandatory part : open) {
            together.add(part.goal());
            if (together.size() == open.size() || !canMeet.test(Goal.every(List.copyOf(together)))) {
                return part.unmet().get();
            }
        }
        return new Unmet(Unmet.Kind.NO_ISSUER, "the limit of " + Planner.MAX_HOPS + " hops is reached");
    }

    private void addEssential(Expression expression, Ask ask, Coverage coverage) {
        boolean whole = ask.needsDetails() && expression.essential();
        boolean strict = whole || (ask.client().policy().strict() && expression.essential());
        Tree<Need> tree = whole && expression.tree().isNothing()
                ? Tree.of(new Need(null, false, Tree.nothing(), false))
                : strict ? expression.options() : expression.tree().only(Need::essential);
        Predicate<Condition> binding =
                condition -> strict && condition.constraint().essential();
        Unmet.Kind kind = strict ? Unmet.Kind.STRICT_CLAIM : Unmet.Kind.METHOD;
        mandatoryParts.add(new Mandatory(
                coverage.toMeet(tree, binding), () -> unmet(kind, "the request needs ", tree, coverage, binding)));
    }

    private static Goal amrValues(Ask ask, Coverage coverage) {
        return Goal.firstOf(ask.amrValues().stream()
                .map(Methods::current)
                .filter(coverage::knows)
                .limit(MAX_PREFERENCES)
                .map(method -> coverage.toMeet(Tree.of(Need.of(method))))
                .toList());
    }

    private static Goal verified(SetRequest request, Ask ask, Evidence evidence, List<Issuer> candidates) {
        boolean have = evidence.hops().stream().anyMatch(hop -> answers(hop.verified(), request, ask.arrived()));
        long[] offered = candidates.stream()
                .mapToLong(issuer -> request.isWithin(issuer.verifiedClaims()) ? Goal.FULL : 0)
                .toArray();
        return Goal.Single.of(have ? Goal.FULL : 0, offered, candidate -> List.of());
    }

    /** A set from an earlier, narrower request is not enough: its issuer may have the rest. */
    private static boolean answers(Hop.Verified verified, SetRequest request, Instant asOf) {
        return verified.sets().stream()
                .flatMap(set -> request.cut(set, asOf).stream())
                .anyMatch(part -> request.claimNames().stream()
                        .allMatch(name ->
                                part.claims().has(name) || verified.asked().contains(name)));
    }

    private static boolean has(Tree<Need> tree, Predicate<Condition> test) {
        return tree.leaves().stream()
                .anyMatch(need -> need.conditions().leaves().stream().anyMatch(test));
    }

    private static Unmet unmet(
            Unmet.Kind kind, String opening, Tree<Need> tree, Coverage coverage, Predicate<Condition> binding) {
        return new Unmet(kind, opening + UnmetReasons.describe(tree, binding, need -> coverage.toMeet(need, binding)));
    }
}
