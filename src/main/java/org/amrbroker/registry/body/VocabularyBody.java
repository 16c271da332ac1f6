package org.amrbroker.registry.body;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.trust.MethodTrust;
import org.amrbroker.core.trust.Vocabulary;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;

/** The members of an issuer that say how to read its words. */
final class VocabularyBody {
    private static final Shape MEANING = new Shape();
    private static final Member<List<String>> METHODS =
            MEANING.member("methods", MethodsBody.IDENTIFIERS, "The methods that it stands for.");
    private static final Member<String> LEVEL = MEANING.member(
                    Draft.ASSURANCE_LEVEL, Type.TEXT, "The level that it stands for.")
            .neverBlank();

    private final Member<Map<String, List<String>>> amrMap;
    private final Member<Map<String, Members>> acrMap;
    private final Member<List<String>> assumedMethods;
    private final Member<Boolean> assumeFresh;

    /** Declares the members in the shape. */
    VocabularyBody(Shape issuer) {
        amrMap = issuer.member(
                        "amr_map", Type.mapOf(MethodsBody.IDENTIFIERS), "From its own amr words to method identifiers.")
                .neverBlank();
        acrMap = issuer.member(
                        "acr_map", Type.mapOf(Type.object(MEANING)), "From its acr values to what each stands for.")
                .neverBlank();
        assumedMethods = issuer.member(
                "assumed_methods", MethodsBody.IDENTIFIERS, "Taken as performed when its token names no method.");
        assumeFresh = issuer.member(
                        "assume_fresh",
                        Type.FLAG,
                        "For an issuer that keeps no session: a token without auth_time is from this hop.")
                .orElse(false);
    }

    Vocabulary read(Members body, Map<String, MethodTrust> methods, Known known) {
        Set<String> levels = levels(methods, known);
        Type<String> level = Type.text(levels::contains, "one of " + String.join(", ", levels));
        Map<String, Vocabulary.AcrMeaning> meanings = new LinkedHashMap<>();
        acrMap.get(body)
                .forEach((acr, meaning) -> meanings.put(
                        acr,
                        new Vocabulary.AcrMeaning(
                                METHODS.get(meaning), LEVEL.find(meaning, level).orElse(null))));
        return new Vocabulary(amrMap.get(body), meanings, assumedMethods.get(body), assumeFresh.get(body));
    }

    /** The levels of the issuer's own frameworks. With none named, a level has no effect and need only exist. */
    private static Set<String> levels(Map<String, MethodTrust> methods, Known known) {
        Set<String> levels = new LinkedHashSet<>();
        methods.values().forEach(method -> levels.addAll(method.levels()));
        if (levels.isEmpty()) {
            known.frameworks().values().forEach(framework -> levels.addAll(framework.levels()));
        }
        return levels;
    }
}
