package org.amrbroker.upstream.oidc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import java.util.stream.Stream;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.outbound.PeerKeys;
import org.amrbroker.upstream.HopFailure;

/** OpenID Connect Core 3.1.3.7. The token's {@code acr} and {@code auth_time} are judged later, as evidence. */
final class IdTokenCheck {
    private IdTokenCheck() {}

    static Uni<ObjectNode> verified(String idToken, Peer peer, String nonce, PeerKeys keys) {
        UnverifiedToken unverified = UnverifiedToken.parse(idToken)
                .orElseThrow(() -> failure("it is not a JWT signed with a public-key algorithm"));
        return keys.verified(new KeySource.Remote(peer.metadata().jwksUri()), unverified, IdTokenCheck::failure)
                .map(token -> {
                    require(
                            !token.type().endsWith("+jwt") || token.type().startsWith("id"),
                            "its typ is that of another kind of token");
                    requireIssuer(token, peer);
                    requireAudience(token, peer.oidc().clientId());
                    token.faultInTimes("exp", "iat").ifPresent(fault -> require(false, fault));
                    require(nonce.equals(token.text("nonce")), "its nonce is not this hop's");
                    return token.claims();
                });
    }

    private static void requireIssuer(SignedToken token, Peer peer) {
        String tenant = token.text("tid");
        require(peer.oidc().admitsTenant(tenant), "its tid is not among the issuer's tenants");
        require(
                peer.metadata()
                        .isNamedBy(
                                token.text("iss"),
                                peer.quirks(),
                                Stream.ofNullable(tenant).toList()),
                "its iss is not the issuer's");
    }

    /** A further audience passes only if {@code azp} says that the token was issued to the broker. */
    private static void requireAudience(SignedToken token, String clientId) {
        require(token.audiences().contains(clientId), "its aud does not name the broker's client_id");
        if (token.claims().hasNonNull("azp")
                || token.audiences().stream().distinct().count() > 1) {
            require(clientId.equals(token.text("azp")), "its azp is not the broker's client_id");
        }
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
