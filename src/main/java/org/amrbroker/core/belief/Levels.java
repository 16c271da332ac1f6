package org.amrbroker.core.belief;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.amrbroker.core.context.Assurance;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.MethodTrust;
import org.amrbroker.core.trust.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The assurance of an execution: the operator's ceiling, lowered by whatever the issuer reports. */
final class Levels {
    private Levels() {}

    /** {@code reported} is the entry's {@code amr_metadata}. */
    static @Nullable Assurance believed(
            String method,
            MethodTrust trust,
            JsonNode reported,
            Vocabulary vocabulary,
            @Nullable String acr,
            Consumer<Dropped> dropped) {
        Assurance ceiling = trust.assurance();
        JsonNode framework = reported.path(Draft.TRUST_FRAMEWORK);
        JsonNode level = reported.path(Draft.ASSURANCE_LEVEL);
        Consumer<String> because = why -> dropped.accept(new Dropped("the assurance of " + method, why));
        if (ceiling == null) {
            if (!Json.isAbsent(framework) || !Json.isAbsent(level)) {
                because.accept("no trust framework is configured for it");
            }
            return null;
        }
        if (!Json.isAbsent(framework) && !ceiling.framework().equals(framework.textValue())) {
            because.accept("it names another trust framework: " + Text.excerpt(framework.asText()));
            return null;
        }
        List<String> claimed = new ArrayList<>();
        if (!Json.isAbsent(level)) {
            claimed.add(level.isTextual() ? level.textValue() : "");
        }
        if (vocabulary.mapsLevels()) {
            String mapped = vocabulary.meaningOf(acr).level();
            if (mapped == null) {
                because.accept("acr_map gives levels, but none for this token's acr");
                return null;
            }
            claimed.add(mapped);
        }
        return lowest(ceiling, claimed, trust.levels(), because);
    }

    private static @Nullable Assurance lowest(
            Assurance ceiling, List<String> claimed, List<String> levels, Consumer<String> because) {
        int top = ceiling.level() == null ? -1 : levels.indexOf(ceiling.level());
        int believed = top;
        for (String level : claimed) {
            int position = levels.indexOf(level);
            if (position < 0) {
                because.accept(
                        "it names a level that " + ceiling.framework() + " does not have: " + Text.excerpt(level));
                return null;
            }
            if (position > top) {
                because.accept(top < 0 ? "no level is configured for it" : level + " is capped to " + ceiling.level());
            }
            believed = Math.min(believed, position);
        }
        return new Assurance(ceiling.framework(), believed < 0 ? null : levels.get(believed));
    }
}
