package org.amrbroker.account;

import org.jspecify.annotations.Nullable;

/**
 * An issuer's own session with a person. This is a stored format.
 *
 * @param sub the {@code sub} of its tokens, whatever claim names the person
 * @param idToken kept for a logout there
 * @param refreshToken kept for a recheck there
 */
public record UpstreamSession(
        String sub,
        @Nullable String sid,
        @Nullable String idToken,
        @Nullable String refreshToken) {
    public UpstreamSession withRefreshToken(String next) {
        return new UpstreamSession(sub, sid, idToken, next);
    }

    @Override
    public String toString() {
        return "an upstream session";
    }
}
