package org.amrbroker.upstream;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.planner.WantedMethods;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Vocabulary;

/** Reads an issuer's {@code acr_map} backwards: from what is wanted to the values that ask for it. */
public final class AcrValues {
    private AcrValues() {}

    /** The values that give the most of what is wanted, the least demanding first. */
    public static List<String> giving(WantedMethods wanted, Issuer issuer) {
        Map<String, Vocabulary.AcrMeaning> meanings = issuer.vocabulary().acrMap();
        int best = meanings.values().stream()
                .mapToInt(meaning -> score(meaning, wanted, issuer))
                .max()
                .orElse(0);
        return meanings.entrySet().stream()
                .filter(entry -> best > 0 && score(entry.getValue(), wanted, issuer) == best)
                .sorted(Comparator.comparing(entry -> entry.getValue().methods().size()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static int score(Vocabulary.AcrMeaning meaning, WantedMethods wanted, Issuer issuer) {
        return wanted.clauses().stream()
                .mapToInt(clause -> clause.stream()
                        .mapToInt(wish ->
                                (givesMethod(meaning, wish) ? 2 : 0) + (givesLevel(meaning, wish, issuer) ? 1 : 0))
                        .max()
                        .orElse(0))
                .sum();
    }

    private static boolean givesMethod(Vocabulary.AcrMeaning meaning, WantedMethods.Method wish) {
        return meaning.methods().contains(wish.method())
                || (wish.method().equals(Methods.MFA) && Methods.coverTwoFactors(meaning.methods()));
    }

    private static boolean givesLevel(Vocabulary.AcrMeaning meaning, WantedMethods.Method wish, Issuer issuer) {
        Tree<Condition> levels = wish.need()
                .conditions()
                .only(each ->
                        each.isAbout(Draft.ASSURANCE_LEVEL) && each.constraint().restricts());
        List<String> order = requireNonNull(issuer.methods().get(wish.method())).levels();
        return meaning.level() != null
                && !levels.isNothing()
                && levels.holds(
                        each -> each.constraint().admits(TextNode.valueOf(meaning.level()), Instant.EPOCH, order));
    }
}
