package org.amrbroker.upstream.oidc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.oauth.Pkce;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.upstream.Callback;
import org.amrbroker.upstream.Findings;
import org.amrbroker.upstream.HopRequest;
import org.amrbroker.upstream.Report;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;

/** The code flow with PKCE at a provider that has no ID Token. It says who the person is, and nothing of how or when. */
@Singleton
final class OAuth2Upstream implements Upstream {
    private final Site site;
    private final KeyedHashes hashes;
    private final TokenEndpoint tokenEndpoint;
    private final UserInfoEndpoint userInfo;

    OAuth2Upstream(Site site, KeyedHashes hashes, TokenEndpoint tokenEndpoint, UserInfoEndpoint userInfo) {
        this.site = site;
        this.hashes = hashes;
        this.tokenEndpoint = tokenEndpoint;
        this.userInfo = userInfo;
    }

    @Override
    public IssuerKind kind() {
        return new OAuth2Kind();
    }

    @Override
    public Uni<String> begin(HopRequest request) {
        Peer peer = peerOf(request.issuer());
        return Uni.createFrom()
                .item(new Query()
                        .with("response_type", "code")
                        .with("client_id", peer.oidc().clientId())
                        .with("redirect_uri", Upstream.callbackUrl(site, peer.issuer()))
                        .with("scope", peer.oidc().scope())
                        .with("state", request.state())
                        .with("code_challenge", Pkce.challengeFor(verifier(request.state())))
                        .with("code_challenge_method", Pkce.METHOD)
                        .with(
                                "prompt",
                                Optional.of(Prompt.SELECT_ACCOUNT.word())
                                        .filter(request.prompts()::contains)
                                        .orElse(null))
                        .appendedTo(peer.metadata().authorizationEndpoint()));
    }

    @Override
    public Uni<Report> finish(Callback callback) {
        Peer peer = peerOf(callback.issuer());
        return tokenEndpoint
                .redeem(peer, AuthorizationResponse.codeIn(callback.parameters(), peer), verifier(callback.state()))
                .chain(tokens -> userInfo.require(peer, tokens.accessToken()))
                .map(person -> {
                    String claim = peer.issuer().people().subjectClaim();
                    JsonNode id = person.path(claim);
                    return Report.of(
                                    peer.issuer(),
                                    id.isIntegralNumber() ? TextNode.valueOf(id.asText()) : id,
                                    Json.object())
                            .with(person);
                });
    }

    @Override
    public Uni<Findings> check(Issuer issuer) {
        return Uni.createFrom()
                .item(
                        Findings.good(
                                        "It has no metadata, so only a real sign-in can test its endpoints and credentials.")
                                .and(
                                        Findings.good(
                                                "It reports no method and no time, so only assumed_methods count and max_age cannot be met.")));
    }

    private String verifier(String state) {
        return hashes.of(Purposes.UPSTREAM_VERIFIER, state);
    }

    private static Peer peerOf(Issuer issuer) {
        return new Peer(issuer, Metadata.given(issuer));
    }
}
