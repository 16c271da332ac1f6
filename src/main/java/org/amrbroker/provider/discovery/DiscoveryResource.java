package org.amrbroker.provider.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.keys.EncryptionKey;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.provider.Routes;
import org.amrbroker.registry.Registry;
import org.amrbroker.settings.Settings;
import org.amrbroker.web.Site;
import org.amrbroker.web.theme.Theme;
import org.jboss.resteasy.reactive.RestPath;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jspecify.annotations.Nullable;

/** OpenID Connect Discovery and RFC 8414. Neither answer takes a query. */
@Path("/")
@NonBlocking
public final class DiscoveryResource {
    private static final Duration LONGEST_CACHING = Duration.ofMinutes(5);

    private record Document(Rules rules, String json) {}

    private final Site site;
    private final Registry registry;
    private final SigningKeys keys;
    private final EncryptionKey encryption;
    private final Duration keyCaching;
    private final List<String> languages;
    private volatile @Nullable Document document;

    DiscoveryResource(
            Site site, Registry registry, SigningKeys keys, EncryptionKey encryption, Settings settings, Theme theme) {
        languages = theme.languages().tags();
        this.encryption = encryption;
        this.site = site;
        this.registry = registry;
        this.keys = keys;
        // A cached key set must expire before a key that it lacks starts to sign.
        keyCaching = Collections.min(
                List.of(LONGEST_CACHING, settings.keyActivationDelay().dividedBy(2)));
    }

    @GET
    @Path(".well-known/openid-configuration")
    public Response metadata() {
        Rules rules = registry.rules();
        Document current = document;
        if (current == null || !current.rules().equals(rules)) {
            ObjectNode json = ProviderMetadata.of(site, rules);
            ProviderMetadata.supported(json, "ui_locales", languages);
            current = new Document(rules, ContextMetadata.of(rules).setAll(json).toString());
            document = current;
        }
        return cacheable(current.json(), LONGEST_CACHING);
    }

    /** RFC 8414 3.1 puts the issuer's path after the well-known part. */
    @GET
    @Path(".well-known/oauth-authorization-server{path: .*}")
    public Response serverMetadata(@RestPath String path) {
        if (!path.isEmpty() && !path.equals(site.path())) {
            throw new NotFoundException();
        }
        return metadata();
    }

    @GET
    @Path(Routes.JWKS)
    public Response jwks() {
        Duration longestToken = registry.rules().enabledClients().stream()
                .map(client -> client.tokens().lifetimes().longest())
                .reduce(Client.Lifetimes.DEFAULT.longest(), BinaryOperator.maxBy(Comparator.naturalOrder()));
        JsonWebKeySet set = new JsonWebKeySet(keys.published(longestToken));
        set.addJsonWebKey(encryption.published());
        return cacheable(set.toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY), keyCaching);
    }

    private static Response cacheable(String json, Duration time) {
        return Response.ok(json.getBytes(UTF_8), MediaType.APPLICATION_JSON_TYPE)
                .header(HttpHeaders.CACHE_CONTROL, "public, max-age=" + time.toSeconds())
                .build();
    }
}
