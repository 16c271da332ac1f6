package org.amrbroker.core.assurance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.jspecify.annotations.Nullable;

/** Reads the verified claims in an ID Token, a UserInfo reply or a source's JWT. */
public final class SetReader {
    private static final int MAX_SETS = 64;
    private static final int MAX_SET_LENGTH = 64 * 1024;

    private SetReader() {}

    public static List<VerifiedSet> believed(JsonNode claims, VerifiedTrust trust, Consumer<Dropped> dropped) {
        return believed(claims, null, trust, dropped);
    }

    /** Each set keeps the JWT, as long as all those copies together are no larger than a set may be. */
    public static List<VerifiedSet> believed(SourceToken token, VerifiedTrust trust, Consumer<Dropped> dropped) {
        int sets = Json.oneOrMany(token.claims().path(VerifiedSet.CLAIM)).size();
        if (sets == 0) {
            dropped.accept(new Dropped("the source " + Text.excerpt(token.iss()), "its JWT has no verified_claims"));
        }
        String kept = (long) sets * token.compact().length() <= MAX_SET_LENGTH ? token.compact() : null;
        return believed(token.claims(), new VerifiedSet.Source(token.iss(), kept), trust, dropped);
    }

    private static List<VerifiedSet> believed(
            JsonNode claims, VerifiedSet.@Nullable Source source, VerifiedTrust trust, Consumer<Dropped> dropped) {
        List<JsonNode> reported = Json.oneOrMany(claims.path(VerifiedSet.CLAIM));
        if (reported.size() > MAX_SETS) {
            dropped.accept(new Dropped(VerifiedSet.CLAIM, "there are more than " + MAX_SETS + " sets"));
            return List.of();
        }
        List<VerifiedSet> sets = new ArrayList<>();
        for (JsonNode json : reported) {
            Optional<String> fault = faultIn(json);
            if (fault.isPresent()) {
                dropped.accept(new Dropped(VerifiedSet.CLAIM, fault.get()));
            } else {
                VerifiedSet set = new VerifiedSet(
                        (ObjectNode) json.path(VerifiedSet.VERIFICATION),
                        (ObjectNode) json.path(VerifiedSet.CLAIMS),
                        source);
                trust.narrow(set, dropped).ifPresent(sets::add);
            }
        }
        return sets;
    }

    private static Optional<String> faultIn(JsonNode set) {
        JsonNode verification = set.path(VerifiedSet.VERIFICATION);
        JsonNode evidence = verification.path(VerifiedSet.EVIDENCE);
        if (!verification.path(Draft.TRUST_FRAMEWORK).isTextual()) {
            return Optional.of("a set has no verification.trust_framework");
        }
        if (!set.path(VerifiedSet.CLAIMS).isObject()
                || set.path(VerifiedSet.CLAIMS).isEmpty()) {
            return Optional.of("a set has no claims");
        }
        if (!Json.isAbsent(evidence)
                && !(evidence.isArray()
                        && evidence.valueStream()
                                .allMatch(piece -> piece.path("type").isTextual()))) {
            return Optional.of("a set's evidence is not an array of objects with a type");
        }
        if (!Json.isSound(set) || set.toString().length() > MAX_SET_LENGTH) {
            return Optional.of("a set is over 64 KiB, is nested too deeply, or holds a NUL or a huge number");
        }
        return Optional.empty();
    }
}
