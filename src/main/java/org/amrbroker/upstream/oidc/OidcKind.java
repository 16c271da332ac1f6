package org.amrbroker.upstream.oidc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Protocol;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;
import org.jspecify.annotations.Nullable;

/** The members of an OpenID Provider, and its client secret. */
public record OidcKind() implements IssuerKind {
    private static final List<String> PROMPTS = List.of("login", "select_account");

    /** The broker's checks rest on these, so no setting may replace them. */
    private static final Set<String> OWN_PARAMETERS = Set.of(
            "response_type",
            "response_mode",
            "client_id",
            "redirect_uri",
            "scope",
            "state",
            "nonce",
            "code_challenge",
            "code_challenge_method",
            "request",
            "request_uri");

    private static final Shape SHAPE = new Shape();
    private static final Member<String> CLIENT_ID = SHAPE.member(
                    "client_id", Type.TEXT.map(Text::unpadded, ""), "The broker's client id there.")
            .required();
    private static final Member<String> SECRET = SHAPE.member(
                    "client_secret",
                    Type.SECRET,
                    "The broker's secret there. If it is absent, the stored one is kept, unless it could now be sent elsewhere.")
            .neverBlank();
    private static final Member<AuthMethod> AUTH_METHOD = SHAPE.member(
                    "token_endpoint_auth_method",
                    Type.constant(List.of(AuthMethod.values())),
                    "How the broker authenticates there.")
            .orElse(AuthMethod.CLIENT_SECRET_BASIC);
    private static final Member<String> ASSERTION_AUDIENCE = SHAPE.member(
                    "assertion_audience",
                    Type.choice(List.of("token_endpoint", "issuer")),
                    "The aud of the broker's private_key_jwt assertions.")
            .orElse("token_endpoint");
    private static final Member<Boolean> SIGNED_REQUEST = SHAPE.member(
                    "signed_request",
                    Type.FLAG,
                    "Whether to send a request object, signed with a key from the broker's JWKS.")
            .orElse(false)
            .neverBlank();
    private static final Member<String> DISCOVERY_URL =
            SHAPE.member("discovery_url", Type.URL, "Where its metadata is, when that is not under issuer.");
    private static final Member<Members> ENDPOINTS = SHAPE.member(
            "endpoints",
            Type.object(Endpoints.SHAPE),
            "These win over discovery. With authorization, token and jwks, there is no discovery.");
    private static final Member<Boolean> ALLOW_HTTP = SHAPE.member(
                    "allow_http", Type.FLAG, "Lets the addresses that only the broker calls be plain http.")
            .orElse(false);
    private static final Member<Boolean> PKCE = SHAPE.member(
                    "pkce", Type.FLAG, "Whether to use PKCE. This or nonce must stay true.")
            .orElse(true);
    private static final Member<Boolean> NONCE = SHAPE.member(
                    "nonce", Type.FLAG, "Whether to send and check a nonce. This or pkce must stay true.")
            .orElse(true);
    private static final Member<Duration> LEEWAY = SHAPE.member(
                    "clock_leeway", Type.seconds(0, 300), "How many seconds its clock may differ from the broker's.")
            .orElse(Moment.LEEWAY);
    private static final Member<List<String>> TRUSTED_AUDIENCES =
            SHAPE.member("trusted_audiences", Type.TEXTS, "Other aud values that may stand beside the broker's.");
    private static final Member<String> ALGORITHM = SHAPE.member(
                    "id_token_signed_response_alg",
                    Type.choice(Stream.concat(
                                    UnverifiedToken.ALGORITHMS.stream(), UnverifiedToken.WITH_SHARED_SECRET.stream())
                            .toList()),
                    "The only algorithm that is accepted. The default is any with a public key; one with the client secret must be named.")
            .neverBlank();
    private static final Member<String> SCOPE = SHAPE.member(
                    "scope",
                    Type.text(scope -> Text.words(scope).contains("openid"), "a list of scopes that includes openid"),
                    "The scopes to ask for.")
            .orElse("openid email profile");
    private static final Member<List<String>> TENANTS = SHAPE.member(
                    "tenants",
                    Type.TEXTS,
                    "The only tid values that are accepted. Removing one ends its sessions and grants for good.")
            .neverBlank();
    private static final Member<Map<String, String>> PARAMETERS = SHAPE.member(
                    "authorization_parameters", Type.mapOf(Type.TEXT), "Added to every authorization request.")
            .neverBlank();
    private static final Member<String> RESPONSE_MODE = SHAPE.member(
                    "response_mode", Type.choice(List.of("query", "form_post")), "How it is asked to answer.")
            .orElse("query");
    private static final Member<List<String>> ISS_ALIASES =
            SHAPE.member("iss_aliases", Type.TEXTS, "Other spellings of iss in its tokens.");
    private static final Member<Boolean> USERINFO = SHAPE.member(
                    "userinfo", Type.FLAG, "Whether to ask UserInfo for what its ID Token lacks.")
            .orElse(true);
    private static final Member<Long> LEAST_MAX_AGE = SHAPE.member(
                    "least_max_age", Type.COUNT, "A smaller max_age is sent as this.")
            .orElse(0L);
    private static final Member<List<String>> PROMPT_VALUES = SHAPE.member(
                    "prompt_values", Type.choices(PROMPTS), "The prompt values that it takes.")
            .orElse(PROMPTS);
    private static final Member<Boolean> CLAIMS_PARAMETER = SHAPE.member(
            "claims_parameter", Type.FLAG, "Whether to send claims. The default is what its metadata says.");
    private static final Member<Boolean> AMR_VALUES = SHAPE.member(
                    "amr_values_parameter", Type.FLAG, "Whether to send amr_values.")
            .orElse(true);

    private static final Member<Boolean> LOGOUT = SHAPE.member(
                    "logout", Type.FLAG, "Whether signing out of the broker goes on to its end_session_endpoint.")
            .orElse(false)
            .neverBlank();
    private static final Member<Duration> RECHECK = SHAPE.member(
                    "recheck_after",
                    Type.seconds(1, Integer.MAX_VALUE),
                    "After so many seconds, the broker refreshes there before a session or a refresh token is used.")
            .neverBlank();

    @Override
    public String name() {
        return "oidc";
    }

    @Override
    public List<Issuer.Role> roles() {
        return List.of(Issuer.Role.values());
    }

    @Override
    public Shape shape() {
        return SHAPE;
    }

    @Override
    public boolean needsSecret(ObjectNode body) {
        return AUTH_METHOD.peek(body).usesSecret() || UnverifiedToken.WITH_SHARED_SECRET.contains(ALGORITHM.peek(body));
    }

    @Override
    public boolean keepsSecret(ObjectNode before, ObjectNode after) {
        return Stream.of("/issuer", "/" + DISCOVERY_URL.name(), "/" + ENDPOINTS.name() + "/" + Endpoints.TOKEN.name())
                .allMatch(member ->
                        Json.isAbsent(after.at(member)) || before.at(member).equals(after.at(member)));
    }

    @Override
    public Protocol read(Members body, @Nullable String sealedSecret) {
        AuthMethod method = AUTH_METHOD.get(body);
        OidcSettings.Checks checks = checks(body);
        if ((method.usesSecret() || checks.usesSharedSecret()) && sealedSecret == null) {
            SECRET.refuse(
                    body,
                    "is required for a new issuer, and again when issuer, discovery_url or endpoints.token changes");
        }
        OidcSettings.Credentials credentials = new OidcSettings.Credentials(
                CLIENT_ID.get(body),
                method,
                sealedSecret,
                ASSERTION_AUDIENCE.get(body).equals("issuer"),
                SIGNED_REQUEST.get(body));
        return new OidcSettings(
                credentials,
                SCOPE.get(body),
                addresses(body),
                checks,
                TENANTS.get(body),
                quirks(body),
                LOGOUT.get(body),
                RECHECK.find(body),
                false);
    }

    private static OidcSettings.Addresses addresses(Members body) {
        boolean allowHttp = ALLOW_HTTP.get(body);
        Type<String> backChannel = allowHttp ? Type.WEB_URL : Type.URL;
        return new OidcSettings.Addresses(
                DISCOVERY_URL.find(body, backChannel).orElse(null),
                Endpoints.read(ENDPOINTS.get(body), backChannel),
                allowHttp);
    }

    private static OidcSettings.Checks checks(Members body) {
        OidcSettings.Checks checks = new OidcSettings.Checks(
                PKCE.get(body),
                NONCE.get(body),
                LEEWAY.get(body),
                TRUSTED_AUDIENCES.get(body),
                ALGORITHM.find(body).orElse(null));
        if (!checks.pkce() && !checks.nonce()) {
            NONCE.refuse(body, "cannot be false together with pkce, since nothing would tie a code to its sign-in");
        }
        return checks;
    }

    private static OidcSettings.Quirks quirks(Members body) {
        Map<String, String> parameters = PARAMETERS.get(body);
        parameters.forEach((name, value) -> {
            if (OWN_PARAMETERS.contains(name)) {
                body.refuse(PARAMETERS.name() + "." + name, "is set by the broker");
            } else if (value.isEmpty()) {
                body.refuse(PARAMETERS.name() + "." + name, "is required");
            }
        });
        return new OidcSettings.Quirks(
                parameters,
                RESPONSE_MODE.get(body).equals("form_post"),
                ISS_ALIASES.get(body),
                USERINFO.get(body),
                LEAST_MAX_AGE.get(body),
                PROMPT_VALUES.get(body),
                CLAIMS_PARAMETER.find(body).orElse(null),
                AMR_VALUES.get(body));
    }
}
