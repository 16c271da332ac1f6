package org.amrbroker.grant;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.amrbroker.core.belief.Counted;
import org.amrbroker.core.context.Draft;
import org.amrbroker.oauth.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * What one sign-in gave one client. It never changes.
 *
 * @param account {@code null} if it is about no person
 * @param session the one that it came from, which an offline grant outlives
 * @param issuers the ids of the issuers that it rests on
 */
public record Grant(
        UUID txn,
        String clientId,
        @Nullable UUID account,
        @Nullable UUID session,
        List<String> issuers,
        Snapshot snapshot) {
    public static final Duration CODE_LIFETIME = Duration.ofSeconds(60);

    /**
     * The sealed part. This is a stored format.
     *
     * @param sessionId its {@code sid}; {@code null} if it is about no person
     * @param audiences the resources that its access tokens are for; none stands for the client's usual audience
     * @param binding {@code null} if it has no code
     * @param refreshableUntil {@code null} for a client without refresh tokens
     * @param counted {@code null} if it is about no person, or release 1.0 stored it
     */
    public record Snapshot(
            String subject,
            @Nullable String sessionId,
            List<String> scopes,
            List<String> audiences,
            @Nullable Binding binding,
            Claims claims,
            @Nullable Instant refreshableUntil,
            @Nullable Counted counted) {
        /** Release 1.0 stored no audiences. */
        public Snapshot {
            audiences = requireNonNullElse(audiences, List.of());
        }
    }

    /** What ties the code and its ID Token to the request. {@code key} is its {@code dpop_jkt}. */
    public record Binding(
            String redirectUri,
            @Nullable String codeChallenge,
            @Nullable String nonce,
            @Nullable String key) {}

    /** The claims of a {@link Disclosure}. */
    public record Claims(ObjectNode context, ObjectNode idToken, ObjectNode userinfo) {
        boolean haveDetails() {
            return idToken.has(Draft.AMR_DETAILS) || userinfo.has(Draft.AMR_DETAILS);
        }
    }

    /** Whether it gives ID Tokens. */
    public boolean isOpenId() {
        return snapshot.scopes().contains(Scopes.OPENID);
    }

    public boolean isOffline() {
        return snapshot.scopes().contains(Scopes.OFFLINE_ACCESS);
    }
}
