package org.amrbroker.core.planner;

import org.jspecify.annotations.Nullable;

/**
 * Why a sign-in ends without a grant.
 *
 * @param reason for the audit record; it may say more than the client is told
 * @param cause what has just gone wrong at a later hop, in words for the client
 */
public record Unmet(Kind kind, String reason, @Nullable String cause) {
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
        CONSENT_DENIED,
        CANCELLED
    }

    public Unmet(Kind kind, String reason) {
        this(kind, reason, null);
    }

    /** The text, and then the cause if there is one. */
    public String explained(String text) {
        return cause == null ? text : text + "; " + cause;
    }
}
