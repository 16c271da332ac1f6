package org.amrbroker.provider;

import static java.util.Objects.requireNonNull;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_CLIENT;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Set;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.trust.Client;
import org.amrbroker.database.Database;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.keys.UsedIds;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.PeerKeys;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** {@code private_key_jwt} (RFC 7523 3, Core 9). */
@Singleton
final class ClientAssertions {
    private static final String TYPE = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";

    /** Each {@code jti} is stored until its assertion expires, so that time must have a bound. */
    private static final Duration LONGEST_LIFE = Duration.ofDays(1);

    private final Database database;
    private final UsedIds used;
    private final PeerKeys keys;
    private final String issuer;
    private final Set<String> audiences;

    ClientAssertions(Database database, UsedIds used, PeerKeys keys, Site site) {
        this.database = database;
        this.used = used;
        this.keys = keys;
        issuer = site.issuer();
        audiences = Set.of(
                issuer,
                site.url(Routes.DEVICE_AUTHORIZATION),
                site.url(Routes.TOKEN),
                site.url(Routes.PUSH),
                site.url(Routes.INTROSPECT),
                site.url(Routes.REVOKE));
    }

    /** The client that an assertion claims to be from. */
    static @Nullable String subjectOf(Parameters form) {
        if (!TYPE.equals(form.get("client_assertion_type"))) {
            throw INVALID_CLIENT.because("client_assertion_type must be " + TYPE);
        }
        return parse(form.find("client_assertion").orElse("")).claimed("sub").orElse(null);
    }

    Uni<Void> check(Client client, String assertion) {
        return keys.verified(requireNonNull(client.credentials().keys()), parse(assertion), ClientAssertions::refusal)
                .onFailure(CallFailure.class)
                .transform(failure -> refusal("the client's keys cannot be had"))
                .invoke(token -> check(client, token))
                .invoke(token -> useUp(client, token))
                .replaceWithVoid();
    }

    private void check(Client client, SignedToken token) {
        if (!client.id().equals(token.text("iss")) || !client.id().equals(token.text("sub"))) {
            throw refusal("its iss is not the client_id");
        }
        // RFC 9101 10.8. A request object passes through the browser, where anyone may copy it.
        if (token.type().equals("oauth-authz-req+jwt") || token.claims().has("response_type")) {
            throw refusal("it is a request object");
        }
        if (Collections.disjoint(token.audiences(), audiences)) {
            throw refusal("its aud is not this broker");
        }
        if (client.rights().fapi2()
                && !(issuer.equals(token.text("aud")) && client.rights().allowAlgorithm(token.algorithm()))) {
            throw refusal(
                    "for fapi2 its aud must be the broker's issuer as a string, and its alg PS256, ES256 or EdDSA");
        }
        token.faultInTimes("exp").ifPresent(fault -> {
            throw refusal(fault);
        });
    }

    private void useUp(Client client, SignedToken token) {
        String id = token.text("jti");
        Instant expires = token.time("exp").orElseThrow();

        if (id == null || id.isEmpty() || expires.isAfter(Instant.now().plus(LONGEST_LIFE))) {
            throw refusal("it must have a jti, and expire within a day");
        }
        if (!used.useUp(
                database, Purposes.ASSERTION, client.id() + " " + id, expires.plus(Moment.LEEWAY.multipliedBy(2)))) {
            throw refusal("its jti was used before");
        }
    }

    private static UnverifiedToken parse(String assertion) {
        return UnverifiedToken.parse(assertion)
                .orElseThrow(() -> refusal("it is not a JWT signed with a public-key algorithm"));
    }

    private static OAuthError refusal(String fault) {
        return INVALID_CLIENT.because("the client_assertion fails a check: " + fault);
    }
}
