package org.amrbroker.account;

import java.time.Instant;

/** A time in which an issuer could not be trusted, with both its ends. This is a stored format. */
public record Recall(String issuer, Instant since, Instant until) {
    public boolean covers(Instant time) {
        return !time.isBefore(since) && !time.isAfter(until);
    }
}
