package org.amrbroker.core.assurance;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.context.Dialect;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Json;

/** A request for one set of verified claims. */
public final class SetRequest {
    private final Template.Members verification;
    private final Template.Members claims;
    private final List<String> evidenceTypes;

    /** {@code evidenceTypes} are those that the evidence filters name. */
    SetRequest(Template.Members verification, Template.Members claims, List<String> evidenceTypes) {
        this.evidenceTypes = evidenceTypes;
        this.verification = verification;
        this.claims = claims;
    }

    public Set<String> claimNames() {
        return claims.members().keySet();
    }

    /** The purposes given for a claim, or for any part of it. */
    public List<String> purposesOf(String claim) {
        return Stream.ofNullable(claims.members().get(claim))
                .flatMap(Template::purposes)
                .distinct()
                .toList();
    }

    public List<String> purposesOfVerification() {
        return verification.purposes().distinct().toList();
    }

    /**
     * The part of a set that was asked for. An unmet constraint on the verification leaves the whole set out
     * (Identity Assurance 6.3); one on a claim leaves out that claim. A set with no claim left is none (6.3.4).
     */
    public Optional<VerifiedSet> cut(VerifiedSet set, Instant asOf) {
        return cut(set, asOf, Dialect.DRAFT_00);
    }

    /** The same, except that a dialect may keep a set with no claim left, as Identity Assurance 1.0 does. */
    public Optional<VerifiedSet> cut(VerifiedSet set, Instant asOf, Dialect dialect) {
        if (!(verification.cut(set.verification(), asOf).orElse(null) instanceof ObjectNode checked)) {
            return Optional.empty();
        }
        ObjectNode kept = Json.object();
        claims.members()
                .forEach((name, template) -> template.cut(set.claims().path(name), asOf)
                        .filter(value -> !value.isMissingNode())
                        .ifPresent(value -> kept.set(name, value)));
        return kept.isEmpty() && !dialect.givesEmptySets() ? Optional.empty() : Optional.of(set.with(checked, kept));
    }

    /** Whether an issuer that is trusted this far could answer. */
    public boolean isWithin(VerifiedTrust trust) {
        Template framework = requireNonNull(verification.members().get(Draft.TRUST_FRAMEWORK));
        return !trust.trustFrameworks().isEmpty()
                && trust.trustFrameworks().stream()
                        .anyMatch(name -> framework
                                .cut(TextNode.valueOf(name), Instant.EPOCH)
                                .isPresent())
                && claimNames().stream().anyMatch(trust::coversClaim)
                && (evidenceTypes.isEmpty() || evidenceTypes.stream().anyMatch(trust::coversEvidence));
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object().set(VerifiedSet.VERIFICATION, verification.toJson());
        return json.set(VerifiedSet.CLAIMS, claims.toJson());
    }
}
