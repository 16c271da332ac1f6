package org.amrbroker.upstream.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.keys.PublicKeys;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.oauth.Pkce;
import org.amrbroker.outbound.PeerKeys;
import org.amrbroker.upstream.Findings;
import org.amrbroker.upstream.IssuerSessions;
import org.amrbroker.web.Site;

/** Compares what an issuer says of itself with how the broker will use it, and names whatever would fail every hop. */
@Singleton
final class MetadataCheck {
    private final PeerKeys keys;
    private final BackChannel backChannel;

    private final Site site;

    MetadataCheck(PeerKeys keys, BackChannel backChannel, Site site) {
        this.site = site;
        this.keys = keys;
        this.backChannel = backChannel;
    }

    Uni<Findings> of(Peer peer) {
        Findings found = Findings.good(
                        peer.oidc().addresses().endpoints().replaceDiscovery()
                                ? "Its endpoints are given, so there is no discovery. Only its keys were fetched."
                                : "Discovery at " + Metadata.urlOf(peer.issuer())
                                        + " names this issuer and its endpoints.")
                .and(authentication(peer))
                .and(pkce(peer))
                .and(requests(peer))
                .and(sessions(peer))
                .and(
                        Findings.good(
                                peer.takesClaims()
                                        ? "It is asked for amr, acr, auth_time and amr_details in the claims parameter."
                                        : "It takes no claims parameter, so only the context that it sends unasked will arrive."));
        return signatures(peer).map(found::and);
    }

    private static Findings authentication(Peer peer) {
        AuthMethod own = peer.oidc().credentials().method();
        String method = own.name().toLowerCase(Locale.ROOT);
        // Many providers take public clients without saying so.
        Findings listed = own == AuthMethod.NONE
                ? Findings.NONE
                : unlisted(peer, Metadata.AUTH_METHODS, List.of(method), "Set token_endpoint_auth_method to one of");
        Findings signing = own == AuthMethod.PRIVATE_KEY_JWT
                ? unlisted(peer, Metadata.ASSERTION_ALGORITHMS, ownAlgorithms(), "It takes assertions only in")
                : Findings.NONE;
        return listed.and(signing)
                .orIfNone("The broker will authenticate with " + method
                        + ". Only a real sign-in can test the credentials.");
    }

    private static Findings pkce(Peer peer) {
        if (!peer.oidc().checks().pkce()) {
            return Findings.good("PKCE is not used, so the nonce ties a code to its sign-in.");
        }
        return peer.metadata().list(Metadata.CHALLENGE_METHODS).isEmpty()
                ? Findings.good("It does not say whether it checks PKCE. The broker sends it all the same.")
                : unlisted(
                                peer,
                                Metadata.CHALLENGE_METHODS,
                                List.of(Pkce.METHOD),
                                "Set pkce to false, since for PKCE it takes only")
                        .orIfNone("It takes PKCE with S256.");
    }

    private static Findings requests(Peer peer) {
        Findings found = unlisted(
                peer, Metadata.RESPONSE_TYPES, List.of("code"), "The broker needs the code flow, and it offers only");
        if (peer.oidc().credentials().signsRequests()) {
            found = found.and(
                    unlisted(peer, Metadata.REQUEST_ALGORITHMS, ownAlgorithms(), "It takes request objects only in"));
        } else if (peer.metadata().flags().contains(Metadata.WANTS_SIGNED_REQUESTS)) {
            found = found.and(Findings.bad("It requires request objects. Set signed_request to true."));
        }
        return peer.metadata().pushEndpoint() == null
                ? found
                : found.and(Findings.good("It requires pushed requests, so the broker pushes them."));
    }

    private Findings sessions(Peer peer) {
        Findings found = Findings.good("It can post logout tokens to "
                + site.url("/backchannel-logout/" + peer.issuer().id()) + ".");
        if (peer.oidc().signsOut()) {
            found = found.and(
                    peer.metadata().endpoints().endSession() == null
                            ? Findings.bad(
                                    "It has no end_session_endpoint. Give endpoints.end_session, or set logout to false.")
                            : Findings.good("Its post-logout redirect URI must be "
                                    + IssuerSessions.logoutCallback(site) + "."));
        }
        return peer.oidc().recheckAfter().isEmpty()
                ? found
                : found.and(
                        unlisted(
                                        peer,
                                        Metadata.GRANT_TYPES,
                                        List.of("refresh_token"),
                                        "Sessions will end after recheck_after, since it offers only")
                                .orIfNone(
                                        "For recheck_after it must give the broker a refresh token. Only a real sign-in can test that."));
    }

    private Uni<Findings> signatures(Peer peer) {
        String named = peer.oidc().checks().algorithm();
        List<String> accepted = named == null
                ? UnverifiedToken.ALGORITHMS
                : named.startsWith("Ed") ? List.of("EdDSA", "Ed25519") : List.of(named);
        Findings listed =
                unlisted(peer, Metadata.TOKEN_ALGORITHMS, accepted, "Set id_token_signed_response_alg to one of");
        if (named != null && peer.oidc().checks().usesSharedSecret()) {
            int leastBytes = Integer.parseInt(named.substring(2)) / Byte.SIZE;
            return Uni.createFrom()
                    .item(listed.and(
                            backChannel.secretOf(peer).getBytes(UTF_8).length < leastBytes
                                    ? Findings.bad(
                                            named + " needs a client secret of at least " + leastBytes + " bytes.")
                                    : Findings.good("Its ID Tokens are verified with the client secret.")));
        }
        List<String> names = peer.metadata().namesOf(peer.oidc().tenants());
        return Findings.ofKeysAt(requireNonNull(peer.metadata().endpoints().jwks()), keys, all -> {
                    PublicKeys own = names.stream()
                            .map(all::signingFor)
                            .min(Comparator.comparing(each -> each.keys().size()))
                            .orElse(all);
                    return named == null || own.keys().isEmpty() || own.anyFor(named)
                            ? own
                            : new PublicKeys(List.of(), List.of("none is for " + named));
                })
                .map(listed::and);
    }

    /** A problem if the issuer has this list, and none of the wanted values is in it. */
    private static Findings unlisted(Peer peer, String list, List<String> wanted, String advice) {
        List<String> offered = peer.metadata().list(list);
        return offered.isEmpty() || !Collections.disjoint(offered, wanted)
                ? Findings.NONE
                : Findings.bad("Its " + list + " does not list " + String.join(" or ", wanted) + ". " + advice + ": "
                        + Text.excerpt(String.join(", ", offered)) + ".");
    }

    private static List<String> ownAlgorithms() {
        return Stream.of(SigningAlgorithm.values()).map(Enum::name).toList();
    }
}
