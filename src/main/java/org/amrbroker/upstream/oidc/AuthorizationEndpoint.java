package org.amrbroker.upstream.oidc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.web.Query;

/** Gets a request to a provider in the form that it wants: plain, signed (RFC 9101), pushed (RFC 9126), or both. */
@Singleton
final class AuthorizationEndpoint {
    private static final Duration REQUEST_LIFETIME = Duration.ofMinutes(5);

    private final SigningKeys keys;
    private final BackChannel backChannel;

    AuthorizationEndpoint(SigningKeys keys, BackChannel backChannel) {
        this.keys = keys;
        this.backChannel = backChannel;
    }

    /** The address to send the browser to. */
    Uni<String> urlFor(Peer peer, Query parameters) {
        Query request = peer.oidc().credentials().signsRequests()
                ? outside(parameters).with("request", signed(peer, parameters))
                : parameters;
        String endpoint = peer.metadata().authorizationEndpoint();
        String push = peer.metadata().pushEndpoint();
        if (push == null) {
            return Uni.createFrom().item(request.appendedTo(endpoint));
        }
        return backChannel.post(peer, "pushed request", push, request).map(body -> {
            String uri = Json.text(body, "request_uri");
            if (uri == null || uri.isEmpty()) {
                throw new CallFailure(push, "answered without a request_uri");
            }
            return new Query()
                    .with("client_id", peer.oidc().clientId())
                    .with("request_uri", uri)
                    .appendedTo(endpoint);
        });
    }

    /** Core 6.1 wants these outside the request object too. */
    private static Query outside(Query parameters) {
        Query outside = new Query();
        Stream.of("response_type", "client_id", "scope")
                .forEach(name -> outside.with(name, parameters.values().get(name)));
        return outside;
    }

    private String signed(Peer peer, Query parameters) {
        Instant now = Instant.now();
        ObjectNode claims = Json.object();
        parameters.values().forEach((name, value) -> claims.set(name, typed(name, value)));
        claims.put("iss", peer.oidc().clientId())
                .put("aud", peer.issuer().iss())
                .put("jti", Randoms.text(16))
                .put("iat", now.getEpochSecond())
                .put("nbf", now.minus(peer.oidc().leeway()).getEpochSecond())
                .put("exp", now.plus(REQUEST_LIFETIME).getEpochSecond());
        return keys.sign(peer.metadata().algorithmIn(Metadata.REQUEST_ALGORITHMS), "oauth-authz-req+jwt", claims);
    }

    /** Core 6.1: in a request object, these two are not strings. */
    private static JsonNode typed(String name, String value) {
        if (name.equals("max_age") && value.matches("\\d{1,18}")) {
            return Json.of(Long.parseLong(value));
        }
        return Json.parseObject(name.equals("claims") ? value : "")
                .map(JsonNode.class::cast)
                .orElseGet(() -> TextNode.valueOf(value));
    }
}
