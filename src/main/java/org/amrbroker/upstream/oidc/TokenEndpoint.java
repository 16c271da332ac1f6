package org.amrbroker.upstream.oidc;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.amrbroker.core.json.Json;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** Redeems an issuer's code. */
@Singleton
final class TokenEndpoint {
    record Tokens(String idToken, @Nullable String accessToken) {}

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
        String url = peer.metadata().tokenEndpoint();
        return backChannel.post(peer, "token", url, form).map(body -> {
            String idToken = Json.text(body, "id_token");
            if (idToken == null) {
                throw new CallFailure(url, "answered without an id_token");
            }
            return new Tokens(idToken, Json.text(body, "access_token"));
        });
    }
}
