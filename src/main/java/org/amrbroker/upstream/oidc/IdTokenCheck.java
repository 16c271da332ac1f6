package org.amrbroker.upstream.oidc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.upstream.HopFailure;
import org.jspecify.annotations.Nullable;

/** OpenID Connect Core 3.1.3.7. The token's {@code acr} and {@code auth_time} are judged later, as evidence. */
final class IdTokenCheck {
    private IdTokenCheck() {}

    /** {@code nonce} is {@code null} if none was sent. */
    static Uni<ObjectNode> verified(String idToken, Peer peer, @Nullable String nonce, IssuerTokens tokens) {
        return tokens.likeIdToken(idToken, peer, IdTokenCheck::failure).map(token -> {
            require(
                    !token.type().endsWith("+jwt") || token.type().startsWith("id"),
                    "its typ is that of another kind of token");
            faultInParties(token, peer)
                    .or(() -> token.faultInTimes(peer.oidc().leeway(), "exp", "iat"))
                    .ifPresent(fault -> require(false, fault));
            require(nonce == null || nonce.equals(token.text("nonce")), "its nonce is not this hop's");
            return token.claims();
        });
    }

    /** What is wrong with whom a token is from and for, if anything. */
    static Optional<String> faultInParties(SignedToken token, Peer peer) {
        String tenant = token.text("tid");
        if (!peer.oidc().admitsTenant(tenant)) {
            return Optional.of("its tid is not among the issuer's tenants");
        }
        return peer.metadata()
                        .isNamedBy(
                                token.text("iss"),
                                peer.quirks(),
                                Stream.ofNullable(tenant).toList())
                ? faultInAudience(token, peer.oidc())
                : Optional.of("its iss is not the issuer's");
    }

    /** A further audience passes if the operator trusts it, or if {@code azp} says that the token was issued to the broker. */
    private static Optional<String> faultInAudience(SignedToken token, OidcSettings settings) {
        String clientId = settings.clientId();
        if (!token.audiences().contains(clientId)) {
            return Optional.of("its aud does not name the broker's client_id");
        }
        boolean needsAzp = token.claims().hasNonNull("azp")
                || token.audiences().stream()
                        .anyMatch(audience -> !audience.equals(clientId)
                                && !settings.checks().trustedAudiences().contains(audience));
        return needsAzp && !clientId.equals(token.text("azp"))
                ? Optional.of(
                        "its azp is not the broker's client_id, or it has an aud that is not among trusted_audiences")
                : Optional.empty();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw failure(otherwise);
        }
    }

    private static HopFailure failure(String fault) {
        return HopFailure.rejected("the ID Token fails a check: " + fault);
    }
}
