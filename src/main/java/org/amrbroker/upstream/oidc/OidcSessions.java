package org.amrbroker.upstream.oidc;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.amrbroker.account.UpstreamSession;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.IssuerSessions;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** Refresh (Core 12), RP-Initiated Logout and Back-Channel Logout, with the broker as the relying party. */
@Singleton
final class OidcSessions implements IssuerSessions {
    private static final String LOGOUT_EVENT = "http://schemas.openid.net/event/backchannel-logout";

    /** For a logout token without {@code exp}, which the first edition of the specification allowed. */
    private static final Duration USUAL_LIFETIME = Duration.ofMinutes(10);

    private static final Duration LONGEST_LIFETIME = Duration.ofDays(1);

    private final Site site;
    private final Discovery discovery;
    private final TokenEndpoint tokenEndpoint;
    private final IssuerTokens issuerTokens;
    private final UserInfoEndpoint userInfo;

    OidcSessions(
            Site site,
            Discovery discovery,
            TokenEndpoint tokenEndpoint,
            IssuerTokens issuerTokens,
            UserInfoEndpoint userInfo) {
        this.site = site;
        this.discovery = discovery;
        this.tokenEndpoint = tokenEndpoint;
        this.issuerTokens = issuerTokens;
        this.userInfo = userInfo;
    }

    @Override
    public String kind() {
        return new OidcKind().name();
    }

    @Override
    public Uni<Recheck> recheck(Issuer issuer, UpstreamSession session, Consumer<UpstreamSession> keep) {
        return discovery
                .of(issuer)
                .chain(peer -> tokenEndpoint
                        .refresh(peer, requireNonNull(session.refreshToken()))
                        .chain(answer -> answer.map(tokens -> {
                                    Optional.ofNullable(tokens.refreshToken())
                                            .map(session::withRefreshToken)
                                            .ifPresent(keep);
                                    return describe(peer, tokens, session.sub());
                                })
                                .orElseGet(() -> Uni.createFrom().item(new Gone()))));
    }

    @Override
    public Uni<Optional<String>> logoutUrl(Issuer issuer, @Nullable String idToken, String state) {
        return discovery
                .of(issuer)
                .map(peer -> Optional.ofNullable(peer.metadata().endpoints().endSession())
                        .map(new Query()
                                .with("client_id", peer.oidc().clientId())
                                .with("id_token_hint", idToken)
                                .with("post_logout_redirect_uri", IssuerSessions.logoutCallback(site))
                                .with("state", state)::appendedTo));
    }

    /** Back-Channel Logout 2.6. */
    @Override
    public Uni<LogoutToken> readLogoutToken(Issuer issuer, String text) {
        return discovery
                .of(issuer)
                .chain(peer -> issuerTokens
                        .likeIdToken(text, peer, HopFailure::rejected)
                        .map(token -> {
                            IdTokenCheck.faultInParties(token, peer)
                                    .or(() -> token.faultInTimes(peer.oidc().leeway(), "iat"))
                                    .or(() -> faultInForm(token))
                                    .ifPresent(fault -> {
                                        throw HopFailure.rejected(fault);
                                    });
                            Instant issued = token.time("iat").orElseThrow();
                            Instant expires = Collections.min(List.of(
                                            token.time("exp").orElse(issued.plus(USUAL_LIFETIME)),
                                            issued.plus(LONGEST_LIFETIME)))
                                    .plus(peer.oidc().leeway());
                            if (expires.isBefore(Instant.now())) {
                                throw HopFailure.rejected("it is too old");
                            }
                            return new LogoutToken(
                                    token.text("sid"), token.text("sub"), requireNonNull(token.text("jti")), expires);
                        }));
    }

    /** An answer need not have an ID Token (Core 12.2). */
    private Uni<Recheck> describe(Peer peer, TokenEndpoint.Tokens tokens, String sub) {
        String idToken = tokens.idToken();
        Uni<Optional<ObjectNode>> checked = idToken == null
                ? Uni.createFrom().item(Optional.empty())
                : IdTokenCheck.verified(idToken, peer, null, issuerTokens).map(Optional::of);
        return checked.chain(claims -> userInfo.again(peer, tokens.accessToken())
                .map(fetched -> Stream.of(claims, fetched)
                                .flatMap(Optional::stream)
                                .anyMatch(said -> said.has("sub") && !sub.equals(Json.text(said, "sub")))
                        ? new Gone()
                        : new Present(claims.orElse(null), fetched.orElse(null))));
    }

    private static Optional<String> faultInForm(SignedToken token) {
        ObjectNode claims = token.claims();
        if (!claims.path("events").path(LOGOUT_EVENT).isObject()
                || claims.has("nonce")
                || !Set.of("jwt", "logout+jwt").contains(token.type())) {
            return Optional.of("it must have the logout event, no nonce, and no typ of another kind of token");
        }
        boolean named = claims.hasNonNull("jti")
                && (claims.hasNonNull("sid") || claims.hasNonNull("sub"))
                && Stream.of("jti", "sid", "sub")
                        .filter(claims::hasNonNull)
                        .map(claims::path)
                        .allMatch(name -> name.isTextual() && !Json.isBlank(name) && Json.isSound(name));
        return named ? Optional.empty() : Optional.of("it must have a jti, and a sid or a sub, as strings");
    }
}
