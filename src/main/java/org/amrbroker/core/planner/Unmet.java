package org.amrbroker.core.planner;

/** Why a sign-in ends without a grant. The reason is for the audit record, and may say more than the client is told. */
public record Unmet(Kind kind, String reason) {
    public enum Kind {
        NO_ISSUER,
        METHOD,
        /** An essential claim under strict enforcement. The client is not told which part. */
        STRICT_CLAIM,
        CLIENT_RULE,
        NOT_ADMITTED,
        ACR,
        FIRST_HOP_FAILED,
        FIRST_HOP_UNAVAILABLE,
        LOGIN_REQUIRED,
        INTERACTION_REQUIRED,
        CONSENT_REQUIRED,
        CONSENT_DENIED
    }
}
