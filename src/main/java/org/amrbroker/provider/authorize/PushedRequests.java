package org.amrbroker.provider.authorize;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST_URI;
import static org.amrbroker.oauth.OAuthError.Code.REQUEST_URI_NOT_SUPPORTED;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.amrbroker.core.trust.Client;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.Sealer;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.provider.Routes;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;

/** Keeps a checked request until the browser brings its {@code request_uri}, which works once. */
@Singleton
final class PushedRequests {
    static final Duration LIFETIME = Duration.ofSeconds(60);
    private static final String PREFIX = "urn:ietf:params:oauth:request_uri:";

    /** This is a stored format. */
    record Stored(Map<String, String> parameters) {}

    private final Site site;
    private final Database database;
    private final KeyedHashes hashes;
    private final Sealer sealer;

    PushedRequests(Site site, Database database, KeyedHashes hashes, Sealer sealer) {
        this.site = site;
        this.database = database;
        this.hashes = hashes;
        this.sealer = sealer;
    }

    /** Returns the {@code request_uri}. */
    String push(AuthorizationRequest request) {
        String uri = PREFIX + Randoms.text(32);
        String id = idOf(request.client(), uri);
        database.execute(Sql.of(
                "INSERT INTO pushed_requests (id, sealed, expires_at) VALUES (?, ?, ?)",
                id,
                sealer.seal(label(id), new Stored(request.parameters().toMap())),
                Instant.now().plus(LIFETIME)));
        return uri;
    }

    /** A short address at which a GET makes the same request. */
    String urlFor(AuthorizationRequest request) {
        return new Query()
                .with("client_id", request.client().id())
                .with("request_uri", push(request))
                .appendedTo(site.url(Routes.AUTHORIZE));
    }

    /** RFC 9126 4. Other parameters beside the {@code request_uri} are ignored. */
    AuthorizationRequest take(Client client, Parameters sent) {
        String uri = sent.find("request_uri").orElseThrow();
        if (sent.has("request") || sent.fault().isPresent()) {
            throw INVALID_REQUEST.because(sent.fault().orElse("request and request_uri cannot both be given"));
        }
        if (!uri.startsWith(PREFIX)) {
            throw REQUEST_URI_NOT_SUPPORTED.because("request_uri takes only the value that a pushed request gave");
        }
        String id = idOf(client, uri);
        Instant now = Instant.now();
        Parameters parameters = database.first(
                        Sql.of("DELETE FROM pushed_requests WHERE id = ? AND expires_at > ? RETURNING sealed", id, now),
                        row -> Parameters.of(sealer.open(label(id), row.bytes("sealed"), Stored.class)
                                .parameters()))
                .orElseThrow(() ->
                        INVALID_REQUEST_URI.because("the request_uri has expired, was used, or is another client's"));
        return AuthorizationRequest.restore(client, parameters, now);
    }

    private String idOf(Client client, String uri) {
        return hashes.of(Purposes.PUSHED_REQUEST, client.id() + " " + uri);
    }

    private static String label(String id) {
        return Labels.PUSHED_REQUEST + id;
    }
}
