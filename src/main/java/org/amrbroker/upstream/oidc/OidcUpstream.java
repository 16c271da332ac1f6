package org.amrbroker.upstream.oidc;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.oauth.Pkce;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.PeerKeys;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.upstream.Callback;
import org.amrbroker.upstream.Findings;
import org.amrbroker.upstream.HopRequest;
import org.amrbroker.upstream.Report;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.MemoryBudget;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;

/** The code flow with PKCE, {@code state} and {@code nonce}. The last two are derived from the first, and not stored. */
@Singleton
final class OidcUpstream implements Upstream {
    private final Site site;
    private final KeyedHashes hashes;
    private final Discovery discovery;
    private final TokenEndpoint tokenEndpoint;
    private final PeerKeys keys;
    private final UserInfoEndpoint userInfo;
    private final MemoryBudget budget;

    OidcUpstream(
            Site site,
            KeyedHashes hashes,
            Discovery discovery,
            TokenEndpoint tokenEndpoint,
            PeerKeys keys,
            UserInfoEndpoint userInfo,
            MemoryBudget budget) {
        this.budget = budget;
        this.site = site;
        this.hashes = hashes;
        this.discovery = discovery;
        this.tokenEndpoint = tokenEndpoint;
        this.keys = keys;
        this.userInfo = userInfo;
    }

    @Override
    public IssuerKind kind() {
        return new OidcKind();
    }

    @Override
    public Uni<String> begin(HopRequest request) {
        return discovery
                .of(request.issuer())
                .map(peer -> new Query()
                        .with("response_type", "code")
                        .with("response_mode", peer.quirks().formPost() ? "form_post" : null)
                        .with("client_id", peer.oidc().clientId())
                        .with("redirect_uri", Upstream.callbackUrl(site, peer.issuer()))
                        .with("scope", peer.oidc().scope())
                        .with("state", request.state())
                        .with("nonce", nonce(request.state()))
                        .with("code_challenge", Pkce.challengeFor(verifier(request.state())))
                        .with("code_challenge_method", Pkce.METHOD)
                        .withAll(RequirementParameters.of(request, peer).values())
                        .appendedTo(peer.metadata().authorizationEndpoint()));
    }

    @Override
    public Uni<Report> finish(Callback callback) {
        return discovery.of(callback.issuer()).chain(peer -> finish(callback, peer));
    }

    @Override
    public Uni<Findings> check(Issuer issuer) {
        return discovery
                .afresh(issuer)
                .chain(peer ->
                        Findings.ofKeysAt(peer.metadata().jwksUri(), keys).map(MetadataCheck.of(peer)::and))
                .onFailure(CallFailure.class)
                .recoverWithItem(failure -> Findings.bad("Discovery fails: " + failure.getMessage() + "."));
    }

    private Uni<Report> finish(Callback callback, Peer peer) {
        String code = AuthorizationResponse.codeIn(callback.parameters(), peer);
        return tokenEndpoint
                .redeem(peer, code, verifier(callback.state()))
                .chain(tokens -> budget.during(
                        tokens.idToken().length(),
                        () -> IdTokenCheck.verified(tokens.idToken(), peer, nonce(callback.state()), keys)
                                .chain(claims -> userInfo.complete(
                                        Report.of(peer.issuer(), claims), callback, peer, tokens.accessToken()))));
    }

    private String nonce(String state) {
        return hashes.of(Purposes.UPSTREAM_NONCE, state);
    }

    private String verifier(String state) {
        return hashes.of(Purposes.UPSTREAM_VERIFIER, state);
    }
}
