package org.amrbroker.upstream.oidc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Json;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** Redeems an issuer's code. */
@Singleton
final class TokenEndpoint {
    record Tokens(
            @Nullable String idToken,
            @Nullable String accessToken,
            @Nullable String refreshToken) {
        static Tokens in(ObjectNode body) {
            return new Tokens(text(body, "id_token"), text(body, "access_token"), text(body, "refresh_token"));
        }

        private static @Nullable String text(ObjectNode body, String name) {
            return Json.isBlank(body.path(name)) ? null : Json.text(body, name);
        }

        @Override
        public String toString() {
            return "an issuer's tokens";
        }
    }

    private final Site site;
    private final BackChannel backChannel;

    TokenEndpoint(Site site, BackChannel backChannel) {
        this.site = site;
        this.backChannel = backChannel;
    }

    Uni<Tokens> redeem(Peer peer, String code, @Nullable String verifier) {
        Query form = new Query()
                .with("grant_type", "authorization_code")
                .with("code", code)
                .with("redirect_uri", Upstream.callbackUrl(site, peer.issuer()))
                .with("code_verifier", verifier);
        return backChannel
                .post(peer, "token", peer.metadata().tokenEndpoint(), form)
                .map(Tokens::in);
    }

    /** Empty if the issuer answers {@code invalid_grant}. */
    Uni<Optional<Tokens>> refresh(Peer peer, String refreshToken) {
        String url = peer.metadata().tokenEndpoint();
        return backChannel
                .post(
                        peer,
                        "token",
                        url,
                        new Query().with("grant_type", "refresh_token").with("refresh_token", refreshToken))
                .map(Tokens::in)
                .invoke(tokens -> {
                    if (tokens.accessToken() == null && tokens.idToken() == null) {
                        throw new CallFailure(url, "answered without a token");
                    }
                })
                .map(Optional::of)
                .onFailure(failure ->
                        failure instanceof HopFailure hop && hop.outcome() == HopOutcome.REJECTED && !hop.isUnmet())
                .recoverWithItem(Optional.empty());
    }
}
