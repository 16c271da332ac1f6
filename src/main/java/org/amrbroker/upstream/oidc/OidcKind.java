package org.amrbroker.upstream.oidc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Protocol;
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
                    Type.constant(List.of(
                            AuthMethod.CLIENT_SECRET_BASIC, AuthMethod.CLIENT_SECRET_POST, AuthMethod.PRIVATE_KEY_JWT)),
                    "How the broker authenticates there.")
            .orElse(AuthMethod.CLIENT_SECRET_BASIC);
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
        return AUTH_METHOD.peek(body).usesSecret();
    }

    @Override
    public boolean keepsSecret(ObjectNode before, ObjectNode after) {
        return before.path("issuer").equals(after.path("issuer"));
    }

    @Override
    public Protocol read(Members body, @Nullable String sealedSecret) {
        AuthMethod method = AUTH_METHOD.get(body);
        if (method.usesSecret() && sealedSecret == null) {
            SECRET.refuse(body, "is required for a new issuer, and again when issuer changes");
        }
        return new OidcSettings(
                CLIENT_ID.get(body), method, sealedSecret, SCOPE.get(body), TENANTS.get(body), quirks(body));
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
