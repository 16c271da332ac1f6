package org.amrbroker.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.util.Base64URL;
import java.net.URI;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A scripted OpenID Provider that signs everyone in without a page.
 *
 * <p>Each script method takes members that replace the usual ones; {@code null} removes one. Scripts add up.
 */
public final class Upstream extends Registered {
    public static final String DISCOVERY = "openid-configuration";
    public static final String AUTHORIZE = "authorize";
    public static final String TOKEN = "token";
    public static final String JWKS = "jwks";
    public static final String USERINFO = "userinfo";

    private static final String ACCESS = "upstream-access-token.";

    private record Grant(Call visit, ObjectNode claims) {}

    private final Server server;
    private final String base;
    private final Map<String, Grant> codes = new ConcurrentHashMap<>();
    private final Map<String, Grant> refreshTokens = new ConcurrentHashMap<>();
    private final Map<String, Answer> faults = new ConcurrentHashMap<>();
    private final Map<String, ObjectNode> changes = new ConcurrentHashMap<>();
    private final List<BiConsumer<Call, ObjectNode>> scripts = new CopyOnWriteArrayList<>();
    // Read now, so that the key is not made while the broker waits for a reply.
    private final Signer usualSigner = Signer.USUAL;
    private volatile Function<ObjectNode, String> mint = claims -> usualSigner.sign("JWT", claims);

    /** Serves {@code base}, which need not be the server's own address when a proxy stands between. */
    Upstream(Broker broker, String id, Server server, String base) {
        super(broker, "issuers", id);
        this.server = server;
        this.base = base;
        serve(DISCOVERY, call -> json(DISCOVERY, metadata()));
        serve(JWKS, call -> json(JWKS, (ObjectNode) Signer.jwks(Signer.USUAL)));
        serve(AUTHORIZE, this::authorize);
        serve(TOKEN, this::token);
        serve(USERINFO, this::userInfo);
    }

    /** Changes what the broker's admin API holds about this issuer. */
    public Upstream configure(String members) {
        put(members);
        return this;
    }

    /** Changes the claims of the ID Token, for visits from now on. */
    public Upstream says(String claims) {
        JsonNode members = Json.json(claims);
        return says((visit, usual) -> Json.patch(usual, members));
    }

    public Upstream says(BiConsumer<Call, ObjectNode> script) {
        scripts.add(script);
        return this;
    }

    /** Changes an endpoint's JSON reply; for {@link #AUTHORIZE}, the parameters of the callback. */
    public Upstream answers(String endpoint, String members) {
        changes.merge(
                endpoint, Json.object(members), (old, added) -> old.deepCopy().setAll(added));
        return this;
    }

    /** Ends every refresh token that it has given. Each works once in any case. */
    public Upstream revokes() {
        refreshTokens.clear();
        return this;
    }

    /** Posts a logout token with these claims to the broker. */
    public Reply logsOut(String claims) {
        return Http.post(
                URI.create(broker().url() + "/backchannel-logout/" + id()),
                Map.of("logout_token", logoutToken(claims)));
    }

    public String logoutToken(String claims) {
        long now = Instant.now().getEpochSecond();
        ObjectNode usual = Json.object("{events: {'http://schemas.openid.net/event/backchannel-logout': {}}}")
                .put("iss", iss())
                .put("aud", body().path("client_id").asText())
                .put("iat", now)
                .put("exp", now + 120)
                .put("jti", UUID.randomUUID().toString());
        return usualSigner.sign("logout+jwt", Json.patch(usual, Json.json(claims)));
    }

    public Upstream cancels() {
        return answers(AUTHORIZE, "{code: null, error: 'access_denied'}");
    }

    public Upstream breaks(String endpoint, Answer fault) {
        faults.put(endpoint, fault);
        return this;
    }

    /** Undoes {@link #breaks} and {@link #answers}. */
    public Upstream mends(String endpoint) {
        faults.remove(endpoint);
        changes.remove(endpoint);
        return this;
    }

    /** Replaces the making of ID Tokens, and leaves the published keys as they are. */
    public Upstream signs(Function<ObjectNode, String> how) {
        mint = how;
        return this;
    }

    /** Publishes this key alone, and signs with it. */
    public Upstream rotatesTo(Signer signer) {
        return answers(JWKS, Signer.jwks(signer).toString()).signs(claims -> signer.sign("JWT", claims));
    }

    public String iss() {
        return body().path("issuer").asText();
    }

    /** The {@code sub} that it gives unless told otherwise. */
    public String subject() {
        return "person-at-" + id();
    }

    public String redirectUri() {
        return broker().issuer() + "/callback/" + id();
    }

    public Server server() {
        return server;
    }

    public List<Call> calls(String endpoint) {
        return server.calls(endpoint);
    }

    /** The authorization requests so far. */
    public List<Call> visits() {
        return calls(AUTHORIZE);
    }

    public Call lastVisit() {
        return visits().stream().reduce((a, b) -> b).orElseThrow(() -> new AssertionError(id() + " was not visited"));
    }

    private void serve(String endpoint, Function<Call, Answer> handler) {
        server.on(endpoint, call -> {
            Answer fault = faults.get(endpoint);
            return fault != null ? fault : handler.apply(call);
        });
    }

    private ObjectNode changed(String endpoint, ObjectNode usual) {
        return Json.patch(usual, changes.getOrDefault(endpoint, usual.objectNode()));
    }

    private Answer json(String endpoint, ObjectNode usual) {
        return Answer.json(200, changed(endpoint, usual));
    }

    private ObjectNode metadata() {
        return Json.object("""
                        {response_types_supported: ['code'], subject_types_supported: ['public'],
                         id_token_signing_alg_values_supported: ['RS256', 'PS256', 'ES256'],
                         code_challenge_methods_supported: ['S256']}""")
                .put("issuer", iss())
                .put("authorization_endpoint", base + "/" + AUTHORIZE)
                .put("token_endpoint", base + "/" + TOKEN)
                .put("userinfo_endpoint", base + "/" + USERINFO)
                .put("jwks_uri", base + "/" + JWKS);
    }

    private Answer authorize(Call visit) {
        UpstreamChecks.authorizationRequest(this, visit);
        long now = Instant.now().getEpochSecond();
        ObjectNode claims = Json.object("{email_verified: true}")
                .put("iss", iss())
                .put("sub", subject())
                .put("aud", visit.get("client_id"))
                .put("nonce", visit.get("nonce"))
                .put("iat", now)
                .put("exp", now + 300)
                .put("auth_time", now)
                .put("email", World.EMAIL);
        claims.set("amr", Json.tree(Json.names(body().path("methods"))));
        scripts.forEach(script -> script.accept(visit, claims));

        String code = UUID.randomUUID().toString();
        codes.put(code, new Grant(visit, claims));
        ObjectNode usual = claims.objectNode().put("code", code).put("state", visit.get("state"));
        Map<String, String> response = new LinkedHashMap<>();
        changed(AUTHORIZE, usual).forEachEntry((name, value) -> response.put(name, value.asText()));
        return "form_post".equals(visit.get("response_mode"))
                ? Answer.formPost(redirectUri(), response)
                : Answer.redirect(302, Http.withQuery(redirectUri(), response));
    }

    private Answer token(Call call) {
        if (!UpstreamChecks.isAuthenticated(this, call, base + "/" + TOKEN)) {
            return Answer.json(401, Json.json("{error: 'invalid_client'}"));
        }
        boolean refresh = call.get("refresh_token") != null;
        Grant grant = refresh
                ? refreshTokens.remove(call.get("refresh_token"))
                : codes.remove(String.valueOf(call.get("code")));
        if (grant == null || !(refresh || UpstreamChecks.redeems(grant.visit(), call))) {
            return Answer.json(400, Json.json("{error: 'invalid_grant'}"));
        }
        String next = null;
        if (body().has("recheck_after")) {
            next = "upstream-refresh-token." + UUID.randomUUID();
            refreshTokens.put(next, grant);
        }
        if (refresh) {
            scripts.forEach(script -> script.accept(grant.visit(), grant.claims()));
        }
        return json(
                TOKEN,
                Json.object("{token_type: 'Bearer', expires_in: 300}")
                        .put("refresh_token", next)
                        .put(
                                "access_token",
                                ACCESS
                                        + Base64URL.encode(
                                                grant.claims().path("sub").asText()))
                        .put("id_token", mint.apply(grant.claims())));
    }

    private Answer userInfo(Call call) {
        String authorization = String.valueOf(call.header("Authorization"));
        if (!authorization.startsWith("Bearer " + ACCESS)) {
            return Answer.status(401);
        }
        String sub = new Base64URL(authorization.substring(("Bearer " + ACCESS).length())).decodeToString();
        return json(USERINFO, Json.object("{}").put("sub", sub));
    }
}
