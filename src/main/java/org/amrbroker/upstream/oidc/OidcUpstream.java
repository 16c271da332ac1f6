package org.amrbroker.upstream.oidc;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.amrbroker.account.UpstreamSession;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.oauth.Pkce;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.upstream.Callback;
import org.amrbroker.upstream.Findings;
import org.amrbroker.upstream.HopRequest;
import org.amrbroker.upstream.Report;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.MemoryBudget;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** The code flow with PKCE, {@code state} and {@code nonce}. The verifier and the nonce are derived from the state, and not stored. */
@Singleton
final class OidcUpstream implements Upstream {
    private final Site site;
    private final KeyedHashes hashes;
    private final MemoryBudget budget;
    private final Discovery discovery;
    private final AuthorizationEndpoint authorization;
    private final TokenEndpoint tokenEndpoint;
    private final IssuerTokens issuerTokens;
    private final UserInfoEndpoint userInfo;
    private final MetadataCheck metadataCheck;

    OidcUpstream(
            Site site,
            KeyedHashes hashes,
            MemoryBudget budget,
            Discovery discovery,
            AuthorizationEndpoint authorization,
            TokenEndpoint tokenEndpoint,
            IssuerTokens issuerTokens,
            UserInfoEndpoint userInfo,
            MetadataCheck metadataCheck) {
        this.site = site;
        this.hashes = hashes;
        this.budget = budget;
        this.discovery = discovery;
        this.authorization = authorization;
        this.tokenEndpoint = tokenEndpoint;
        this.issuerTokens = issuerTokens;
        this.userInfo = userInfo;
        this.metadataCheck = metadataCheck;
    }

    @Override
    public IssuerKind kind() {
        return new OidcKind();
    }

    @Override
    public Uni<String> begin(HopRequest request) {
        return discovery.of(request.issuer()).chain(peer -> authorization.urlFor(peer, parameters(request, peer)));
    }

    @Override
    public Uni<Report> finish(Callback callback) {
        return discovery.of(callback.issuer()).chain(peer -> finish(callback, peer));
    }

    @Override
    public Uni<Findings> check(Issuer issuer) {
        return discovery
                .afresh(issuer)
                .chain(metadataCheck::of)
                .onFailure(CallFailure.class)
                .recoverWithItem(failure -> Findings.bad("Discovery fails: " + failure.getMessage() + "."));
    }

    private Query parameters(HopRequest request, Peer peer) {
        String verifier = verifier(peer, request.state());
        return new Query()
                .with("response_type", "code")
                .with("response_mode", peer.quirks().formPost() ? "form_post" : null)
                .with("client_id", peer.oidc().clientId())
                .with("redirect_uri", Upstream.callbackUrl(site, peer.issuer()))
                .with("scope", peer.oidc().scope())
                .with("state", request.state())
                .with("nonce", nonce(peer, request.state()))
                .with("code_challenge", verifier == null ? null : Pkce.challengeFor(verifier))
                .with("code_challenge_method", verifier == null ? null : Pkce.METHOD)
                .withAll(RequirementParameters.of(request, peer).values());
    }

    private Uni<Report> finish(Callback callback, Peer peer) {
        String code = AuthorizationResponse.codeIn(callback.parameters(), peer);
        return tokenEndpoint
                .redeem(peer, code, verifier(peer, callback.state()))
                .invoke(tokens -> {
                    if (tokens.idToken() == null) {
                        throw new CallFailure(peer.metadata().tokenEndpoint(), "answered without an id_token");
                    }
                })
                .chain(tokens ->
                        budget.during(requireNonNull(tokens.idToken()).length(), () -> report(tokens, callback, peer)));
    }

    private Uni<Report> report(TokenEndpoint.Tokens tokens, Callback callback, Peer peer) {
        return IdTokenCheck.verified(
                        requireNonNull(tokens.idToken()), peer, nonce(peer, callback.state()), issuerTokens)
                .chain(claims ->
                        userInfo.complete(Report.of(peer.issuer(), claims), callback, peer, tokens.accessToken()))
                .map(report -> report.in(new UpstreamSession(
                        report.claims().path("sub").asText(),
                        Json.text(report.claims(), "sid"),
                        // RP-Initiated Logout 2: an encrypted ID Token is sent back decrypted.
                        peer.oidc().signsOut() ? issuerTokens.decrypted(requireNonNull(tokens.idToken())) : null,
                        peer.oidc().recheckAfter().isPresent() ? tokens.refreshToken() : null)));
    }

    private @Nullable String nonce(Peer peer, String state) {
        return peer.oidc().checks().nonce() ? hashes.of(Purposes.UPSTREAM_NONCE, state) : null;
    }

    private @Nullable String verifier(Peer peer, String state) {
        return peer.oidc().checks().pkce() ? hashes.of(Purposes.UPSTREAM_VERIFIER, state) : null;
    }
}
