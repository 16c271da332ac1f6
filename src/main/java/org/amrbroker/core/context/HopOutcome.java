package org.amrbroker.core.context;

import java.util.Locale;

/** How a visit to an issuer ended. */
public enum HopOutcome {
    SUCCEEDED,
    /** The person gave up, or the issuer would not sign them in. */
    CANCELLED,
    /** The issuer's answer failed a check. */
    REJECTED,
    /** The issuer was down or slow, or answered nonsense. */
    UNAVAILABLE,
    /** The person authenticated longer ago than the request allows. */
    STALE,
    SOMEONE_ELSE;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
