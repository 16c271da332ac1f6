package org.amrbroker.upstream.oidc;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.person.ProfileReader;
import org.amrbroker.core.person.SourceReader;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.Outbound;
import org.amrbroker.outbound.Reply;
import org.amrbroker.upstream.Callback;
import org.amrbroker.upstream.Report;
import org.jspecify.annotations.Nullable;

/** Fetches what an ID Token lacks. If that fails, the hop goes on without it. */
@Singleton
final class UserInfoEndpoint {
    private static final Pattern HEADER_SAFE = Pattern.compile("[\\x21-\\x7E]+");

    private final Outbound outbound;
    private final IssuerTokens tokens;

    UserInfoEndpoint(Outbound outbound, IssuerTokens tokens) {
        this.outbound = outbound;
        this.tokens = tokens;
    }

    Uni<Report> complete(Report report, Callback callback, Peer peer, @Nullable String accessToken) {
        String url = peer.metadata().endpoints().userinfo();
        if (url == null
                || !peer.quirks().userinfo()
                || !(callback.wantsVerified() || lacksAny(callback.wantedClaims(), report.claims(), peer))) {
            return Uni.createFrom().item(report);
        }
        if (accessToken == null || !HEADER_SAFE.matcher(accessToken).matches()) {
            return Uni.createFrom().item(report.withoutUserinfo("the issuer gave no usable access token"));
        }
        return outbound.get(url, "Bearer " + accessToken)
                .chain(reply -> claimsIn(reply, peer))
                // Core 5.3.2
                .map(userinfo -> report.claims().path("sub").asText().equals(Json.text(userinfo, "sub"))
                        ? report.with(userinfo)
                        : report.withoutUserinfo("its sub is not that of the ID Token"))
                .onFailure(CallFailure.class)
                .recoverWithItem(failure -> report.withoutUserinfo(requireNonNull(failure.getMessage())));
    }

    /** For a provider that has nothing else to say who the person is. */
    Uni<ObjectNode> require(Peer peer, @Nullable String accessToken) {
        if (accessToken == null || !HEADER_SAFE.matcher(accessToken).matches()) {
            throw new CallFailure(peer.metadata().tokenEndpoint(), "answered without a usable access_token");
        }
        return outbound.get(requireNonNull(peer.metadata().endpoints().userinfo()), "Bearer " + accessToken)
                .map(Reply::json);
    }

    /** At a recheck. Empty if it fails, and an object with no {@code sub} if there is nothing to ask. */
    Uni<Optional<ObjectNode>> again(Peer peer, @Nullable String accessToken) {
        String url = peer.metadata().endpoints().userinfo();
        if (url == null || !peer.quirks().userinfo()) {
            return Uni.createFrom().item(Optional.of(Json.object()));
        }
        return accessToken == null || !HEADER_SAFE.matcher(accessToken).matches()
                ? Uni.createFrom().item(Optional.empty())
                : outbound.get(url, "Bearer " + accessToken)
                        .chain(reply -> claimsIn(reply, peer))
                        .map(userinfo -> Optional.of(userinfo).filter(claims -> claims.hasNonNull("sub")))
                        .onFailure(CallFailure.class)
                        .recoverWithItem(Optional.empty());
    }

    private static boolean lacksAny(Collection<String> wanted, ObjectNode idToken, Peer peer) {
        return ProfileReader.lacksAny(wanted, idToken)
                || SourceReader.lacksAny(peer.issuer().people(), idToken)
                || (peer.issuer().givesIdentity()
                        && ProfileReader.lacksAny(
                                ProfileClaims.of(Text.words(peer.oidc().scope())), idToken));
    }

    /** The reply is JSON, or a JWT that is signed and may then be encrypted. */
    private Uni<ObjectNode> claimsIn(Reply reply, Peer peer) {
        String body = reply.body().strip();
        if (!reply.isSuccess() || !body.startsWith("ey")) {
            return Uni.createFrom().item(reply.json());
        }
        Function<String, RuntimeException> refusal =
                fault -> new CallFailure(reply.url(), "answered with a JWT that fails a check: " + fault);
        return tokens.fromUserInfo(body, peer, refusal).map(token -> {
            if (token.claims().has("aud")
                    && !token.audiences().contains(peer.oidc().clientId())) {
                throw refusal.apply("its aud does not name the broker's client_id");
            }
            return token.claims();
        });
    }
}
