package org.amrbroker.core.disclosure;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetRequest;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Timestamps;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.trust.Rules;
import org.jspecify.annotations.Nullable;

/** The verified claims that go to one destination. */
final class VerifiedClaims {
    /** What a source's JWT may hold beside its sets, and still be passed on. */
    private static final Set<String> IMPERSONAL =
            Set.of("iss", "sub", "aud", "exp", "nbf", "iat", "jti", "txn", VerifiedSet.CLAIM);

    private VerifiedClaims() {}

    /** Identity Assurance 6.3.3: each request is answered by itself, with every set that fits it. */
    static List<Disclosure.Attested> answering(List<SetRequest> requests, Evidence evidence, Rules rules, Ask ask) {
        Set<Disclosure.Attested> attested = new LinkedHashSet<>();
        for (SetRequest request : requests) {
            for (Hop hop : evidence.hops()) {
                for (VerifiedSet set : hop.verified().sets()) {
                    rules.publishedClaims()
                            .narrow(set, unlisted -> {})
                            .flatMap(listed -> request.cut(
                                    listed, ask.arrived(), ask.client().policy().dialect()))
                            .ifPresent(part -> attested.add(new Disclosure.Attested(hop.issuer(), request, part)));
                }
            }
        }
        return List.copyOf(attested);
    }

    /** {@code verified_claims}, and with {@code aggregated} the sources' own JWTs in place of their sets (Core 5.6.2). */
    static ObjectNode toClaims(List<Disclosure.Attested> attested, boolean aggregated, Instant now) {
        List<VerifiedSet> released =
                attested.stream().map(Disclosure.Attested::set).toList();
        List<String> jwts = released.stream()
                .filter(set -> aggregated)
                .flatMap(set -> Stream.ofNullable(jwtOf(set)))
                .distinct()
                .filter(jwt -> saysNoMoreThan(released, jwt, now))
                .toList();
        List<JsonNode> sets = released.stream()
                .filter(set -> jwts.stream().noneMatch(jwt -> jwt.equals(jwtOf(set))))
                .<JsonNode>map(VerifiedSet::toJson)
                .toList();
        ObjectNode claims = Json.object();
        if (!sets.isEmpty()) {
            claims.set(VerifiedSet.CLAIM, oneOrMany(sets));
        }
        List<JsonNode> names = new ArrayList<>();
        for (String jwt : jwts) {
            String name = "src" + (names.size() + 1);
            names.add(TextNode.valueOf(name));
            claims.withObjectProperty("_claim_names").set(VerifiedSet.CLAIM, oneOrMany(names));
            claims.withObjectProperty(Disclosure.CLAIM_SOURCES).putObject(name).put("JWT", jwt);
        }
        return claims;
    }

    /** The JWT is read as the client will read it, with nothing pruned. */
    private static boolean saysNoMoreThan(List<VerifiedSet> released, String jwt, Instant now) {
        try {
            JsonNode said = Json.parse(new String(Base64.getUrlDecoder().decode(jwt.split("\\.", 3)[1]), UTF_8));
            return said.propertyStream().allMatch(claim -> IMPERSONAL.contains(claim.getKey()))
                    && Timestamps.numericDate(said.path("exp"))
                            .filter(now::isAfter)
                            .isEmpty()
                    && released.stream()
                            .filter(set -> jwt.equals(jwtOf(set)))
                            .<JsonNode>map(VerifiedSet::toJson)
                            .toList()
                            .containsAll(Json.oneOrMany(said.path(VerifiedSet.CLAIM)));
        } catch (JsonProcessingException | IllegalArgumentException unreadable) {
            return false;
        }
    }

    private static @Nullable String jwtOf(VerifiedSet set) {
        return set.source() == null ? null : set.source().jwt();
    }

    private static JsonNode oneOrMany(List<JsonNode> values) {
        return values.size() == 1 ? values.get(0) : Json.array().addAll(values);
    }
}
