package org.amrbroker.core.trust;

import org.jspecify.annotations.Nullable;

/**
 * A claims provider whose verified claims an issuer may pass on (Identity Assurance 5.3).
 *
 * @param endpoint the one address at which it may be called; {@code null} if its claims come only inside a token
 */
public record ClaimsSource(
        String iss, KeySource keys, @Nullable String endpoint) {}
