package org.amrbroker.provider;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.trust.Client;
import org.amrbroker.database.Database;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.keys.UsedIds;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.oauth.Pkce;
import org.amrbroker.web.Site;
import org.amrbroker.web.Urls;
import org.jspecify.annotations.Nullable;

/** Checks DPoP proofs (RFC 9449 4.3). A faulty one is refused, and never taken for none. */
@Singleton
public final class DpopProofs {
    private static final Duration LIFETIME = Duration.ofMinutes(1);
    private static final int MAX_LENGTH = 8 * 1024;

    private final Database database;
    private final UsedIds used;
    private final Site site;

    DpopProofs(Database database, UsedIds used, Site site) {
        this.database = database;
        this.used = used;
        this.site = site;
    }

    /** The thumbprint of the key that the request proves, if it has a proof. {@code accessToken} is the one that it presents. */
    public Optional<String> keyOf(
            HttpServerRequest request, String route, Client client, @Nullable String accessToken) {
        List<String> proofs = request.headers().getAll("DPoP");
        if (proofs.isEmpty()) {
            return Optional.empty();
        }
        UnverifiedToken unverified = Optional.of(proofs.get(0))
                .filter(proof -> proofs.size() == 1 && proof.length() <= MAX_LENGTH)
                .flatMap(UnverifiedToken::parse)
                .orElseThrow(() -> refusal("there must be one, as a JWT signed with a public-key algorithm"));
        String thumbprint = unverified
                .thumbprintOfOwnKey()
                .orElseThrow(() -> refusal("it is not signed by the public key in its jwk header"));
        SignedToken proof = unverified.readIf(true, DpopProofs::refusal);
        require(proof.type().equals("dpop+jwt"), "its typ is not dpop+jwt");
        require(
                client.rights().allowAlgorithm(proof.algorithm()),
                "its alg is not one that the client's profile allows");
        require(request.method().name().equals(proof.text("htm")), "its htm is not the request's method");
        require(
                normal(site.url(route)).equals(normal(proof.claims().path("htu").asText())),
                "its htu is not " + site.url(route));
        require(
                accessToken == null || Pkce.challengeFor(accessToken).equals(proof.text("ath")),
                "its ath is not the hash of the access token");
        proof.faultInTimes("iat").ifPresent(fault -> require(false, fault));
        Instant expires = proof.time("iat").orElseThrow().plus(LIFETIME);
        require(Instant.now().isBefore(expires), "it is older than a minute");
        String id = requireNonNullElse(proof.text("jti"), "");
        require(!id.isEmpty(), "it has no jti");
        require(
                used.useUp(database, Purposes.DPOP_PROOF, thumbprint + " " + id, expires.plus(Moment.LEEWAY)),
                "it was used before");
        return Optional.of(thumbprint);
    }

    /** Without its query and fragment, and with one spelling of its origin. */
    private static String normal(String url) {
        String bare = url.replaceFirst("(?s)[?#].*", "");
        int scheme = Math.max(0, bare.indexOf(':'));
        String lower = bare.substring(0, scheme).toLowerCase(Locale.ROOT) + bare.substring(scheme);
        return Urls.isWeb(lower) ? Urls.originOf(lower) + URI.create(lower).getRawPath() : lower;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw refusal(otherwise);
        }
    }

    private static OAuthError refusal(String fault) {
        return OAuthError.Code.INVALID_DPOP_PROOF.because("the DPoP proof fails a check: " + fault);
    }
}
