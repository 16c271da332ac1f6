package org.amrbroker.core.assurance;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * One {@code verified_claims} object: claims about a person, and how they were checked. This is a stored format.
 *
 * @param source {@code null} if the issuer gave it as its own
 */
public record VerifiedSet(
        ObjectNode verification,
        ObjectNode claims,
        @Nullable Source source) {
    /** The claims provider that signed it. {@code jwt} is {@code null} if that is too large to keep. */
    public record Source(String iss, @Nullable String jwt) {}

    public static final String CLAIM = "verified_claims";
    static final String VERIFICATION = "verification";
    static final String CLAIMS = "claims";
    static final String EVIDENCE = "evidence";

    public String trustFramework() {
        return verification.path(Draft.TRUST_FRAMEWORK).asText();
    }

    VerifiedSet with(ObjectNode otherVerification, ObjectNode otherClaims) {
        return new VerifiedSet(otherVerification, otherClaims, source);
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object().set(VERIFICATION, verification);
        return json.set(CLAIMS, claims);
    }
}
