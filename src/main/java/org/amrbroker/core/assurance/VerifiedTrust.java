package org.amrbroker.core.assurance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;

/**
 * How far an issuer's verified claims are believed. Each list but the first allows anything when it is empty, and else only what it names.
 *
 * @param evidence types of evidence
 * @param documents types of document
 * @param methods ways to check a document
 * @param electronicRecords types of electronic record
 */
public record VerifiedTrust(
        List<String> trustFrameworks,
        List<String> claims,
        List<String> evidence,
        List<String> documents,
        List<String> methods,
        List<String> electronicRecords) {

    public static final VerifiedTrust NONE =
            new VerifiedTrust(List.of(), List.of(), List.of(), List.of(), List.of(), List.of());

    /** What discovery lists for these issuers, and so all that may be released. An empty list stands for the predefined values. */
    public static VerifiedTrust published(List<VerifiedTrust> issuers) {
        List<VerifiedTrust> giving = issuers.stream()
                .filter(trust -> !trust.trustFrameworks.isEmpty())
                .toList();
        boolean anyMethods = giving.stream().anyMatch(trust -> !trust.methods.isEmpty());
        return new VerifiedTrust(
                union(giving, VerifiedTrust::trustFrameworks, List.of()),
                union(giving, VerifiedTrust::claims, Predefined.CLAIMS),
                union(giving, VerifiedTrust::evidence, Predefined.EVIDENCE),
                union(giving, VerifiedTrust::documents, Predefined.DOCUMENTS),
                union(giving, VerifiedTrust::methods, anyMethods ? Predefined.METHODS : List.of()),
                union(giving, VerifiedTrust::electronicRecords, Predefined.ELECTRONIC_RECORDS));
    }

    /** The part of a set that is believed. */
    public Optional<VerifiedSet> narrow(VerifiedSet set, Consumer<Dropped> dropped) {
        if (!trustFrameworks.contains(set.trustFramework())) {
            dropped.accept(new Dropped(
                    VerifiedSet.CLAIM + " under " + Text.excerpt(set.trustFramework()),
                    "the issuer is not trusted under this framework"));
            return Optional.empty();
        }
        ObjectNode kept = Json.object();
        set.claims().forEachEntry((name, value) -> {
            if (coversClaim(name)) {
                kept.set(name, value);
            } else {
                dropped.accept(
                        new Dropped("verified claim " + Text.excerpt(name), "it is not among the listed claims"));
            }
        });
        ObjectNode verification = set.verification().deepCopy();
        if (verification.path(VerifiedSet.EVIDENCE) instanceof ArrayNode pieces) {
            int before = pieces.size();
            if (pieces.removeIf(piece -> !covers(piece)).size() < before) {
                dropped.accept(
                        new Dropped("evidence of verified claims", "its type, document or method is not listed"));
            }
        }
        return kept.isEmpty() ? Optional.empty() : Optional.of(set.with(verification, kept));
    }

    /** A name may carry a language tag, as in {@code family_name#ja-Kana-JP}. */
    boolean coversClaim(String name) {
        int tag = name.indexOf('#');
        return claims.isEmpty() || claims.contains(tag < 0 ? name : name.substring(0, tag));
    }

    boolean coversEvidence(String type) {
        return evidence.isEmpty() || evidence.contains(type);
    }

    private boolean covers(JsonNode piece) {
        return coversEvidence(piece.path("type").asText())
                && allows(documents, piece.at("/document/type"))
                && allows(documents, piece.at("/document_details/type"))
                && allows(electronicRecords, piece.at("/record/type"))
                && allows(methods, piece.path("method"))
                && piece.path("check_details")
                        .valueStream()
                        .allMatch(check -> allows(methods, check.path("check_method")));
    }

    private static boolean allows(List<String> listed, JsonNode value) {
        return listed.isEmpty() || Json.isAbsent(value) || listed.contains(value.asText());
    }

    private static List<String> union(
            List<VerifiedTrust> issuers, Function<VerifiedTrust, List<String>> list, List<String> predefined) {
        return issuers.stream()
                .map(list)
                .flatMap(own -> (own.isEmpty() ? predefined : own).stream())
                .distinct()
                .toList();
    }
}
