package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.amrbroker.core.context.Dialect;
import org.amrbroker.core.trust.Admit;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;
import org.amrbroker.web.Urls;
import org.jspecify.annotations.Nullable;

/** The body of a client. Names and defaults are those of RFC 7591 and OpenID Connect Registration. */
public final class ClientBody {

    private static final Set<String> NEVER_AN_APP =
            Set.of("http", "https", "javascript", "data", "file", "blob", "vbscript", "about");
    private static final Type<List<String>> PUBLIC_REDIRECTS = Type.texts(
            uri -> Urls.isSecure(uri) || hasScheme(uri, scheme -> !NEVER_AN_APP.contains(scheme)),
            Urls.RULE + ", or have an app's own scheme");

    /** RFC 8252 7.1: an app's scheme should be a reversed domain name. */
    private static final Type<List<String>> REDIRECTS = Type.texts(
            uri -> Urls.isSecure(uri) || hasScheme(uri, scheme -> scheme.contains(".")),
            Urls.RULE + ", or have an app's own scheme such as com.example.app");

    public static final Shape SHAPE = new Shape();
    private static final Member<String> CLIENT_ID =
            SHAPE.member("client_id", Type.TEXT, "The same as its id, if it is given.");
    private static final Member<String> NAME =
            SHAPE.member("client_name", Type.TEXT, "What people see. The default is its id.");
    private static final Member<Boolean> ENABLED = SHAPE.member("enabled", Type.FLAG, "Disabling it ends its grants.")
            .orElse(true)
            .neverBlank();
    private static final Member<String> SECRET = SHAPE.member(
                    "client_secret",
                    Type.SECRET,
                    "If it is absent, the stored one is kept, or the broker makes one and returns it once.")
            .neverBlank();
    private static final Member<AuthMethod> AUTH_METHOD = SHAPE.member(
                    "token_endpoint_auth_method",
                    Type.constant(List.of(AuthMethod.values())),
                    "How it authenticates. With none it is a public client.")
            .orElse(AuthMethod.CLIENT_SECRET_BASIC)
            .neverBlank();
    private static final KeysBody KEYS = new KeysBody(SHAPE);
    private static final Member<Boolean> SIGNS = SHAPE.member(
                    "require_signed_request_object", Type.FLAG, "Whether its requests must be signed.")
            .orElse(false)
            .neverBlank();
    private static final Member<Boolean> PUSHES = SHAPE.member(
                    "require_pushed_authorization_requests", Type.FLAG, "Whether its requests must be pushed.")
            .orElse(false)
            .neverBlank();
    private static final RightsBody RIGHTS = new RightsBody(SHAPE);
    private static final Member<List<String>> REDIRECT_URIS =
            SHAPE.member("redirect_uris", REDIRECTS, "Where a sign-in may end.");
    private static final Member<List<String>> LOGOUT_URIS =
            SHAPE.member("post_logout_redirect_uris", REDIRECTS, "Where a logout may end.");
    private static final Member<String> BACKCHANNEL =
            SHAPE.member("backchannel_logout_uri", Type.URL, "Where its logout tokens are posted.");
    private static final Member<List<String>> ISSUERS = SHAPE.member(
                    "issuers", Type.TEXTS, "The ids of the issuers that it may use. The default is all.")
            .neverBlank();
    private static final Member<JsonNode> REQUIRE = SHAPE.member(
                    "require", RequireBody.TYPE, "What every sign-in must meet.")
            .neverBlank();
    private static final Member<Admit> ADMIT = SHAPE.member(
                    "admit", AdmitBody.TYPE, "Who may use it. The default is everyone.")
            .neverBlank();
    private static final Member<String> ENFORCEMENT = SHAPE.member(
                    "enforcement",
                    Type.choice(List.of("standard", "strict")),
                    "With strict, an essential amr_details claim binds as a whole.")
            .orElse("standard")
            .neverBlank();
    private static final Member<String> DIALECT = SHAPE.member(
                    "dialect", Type.choice(Dialect.WORDS), "Which reading of the draft it gets.")
            .orElse(Dialect.DRAFT_00.word())
            .neverBlank();
    private static final Member<List<String>> ACR_VALUES = SHAPE.member(
                    "default_acr_values", ClassBody.ACR_VALUES, "For a request that names no acr.")
            .neverBlank();
    private static final Member<Long> MAX_AGE = SHAPE.member(
                    "default_max_age", Type.COUNT, "In seconds, for a request without max_age.")
            .neverBlank();
    private static final Member<String> CONSENT = SHAPE.member(
                    "consent",
                    Type.choice(List.of("auto", "always")),
                    "With auto, the person is asked only for verified claims, a purpose, a location or prompt=consent.")
            .orElse("auto")
            .neverBlank();
    private static final Member<Members> RELEASE =
            SHAPE.member("release", Type.object(ReleaseBody.SHAPE), "What it may be told.");
    private static final Member<String> SUBJECT_TYPE = SHAPE.member(
                    "subject_type",
                    Type.choice(List.of("public", "pairwise")),
                    "A pairwise sub goes by the host of its redirect URIs.")
            .orElse("public")
            .neverBlank();
    private static final Member<String> ALGORITHM = SHAPE.member(
                    "id_token_signed_response_alg",
                    Type.choice(
                            Stream.of(SigningAlgorithm.values()).map(Enum::name).toList()),
                    "How its tokens are signed.")
            .orElse("RS256");
    private static final Member<String> TOKEN_FORMAT = SHAPE.member(
                    "access_token_format", Type.choice(List.of("opaque", "jwt")), "A JWT follows RFC 9068.")
            .orElse("opaque");
    private static final Member<String> AUDIENCE =
            SHAPE.member("audience", Type.TEXT, "The aud of its access tokens. The default is the broker.");
    private static final Member<List<String>> INTROSPECTS =
            SHAPE.member("introspects", Type.TEXTS, "The other clients whose access tokens it may introspect.");

    private ClientBody() {}

    /** The name of the member that holds its secret. */
    public static String secretName() {
        return SECRET.name();
    }

    public static boolean needsSecret(ObjectNode body) {
        return AUTH_METHOD.peek(filledIn(body)).usesSecret();
    }

    /** The body over the defaults of its {@code profile}. */
    public static ObjectNode filledIn(ObjectNode body) {
        return Fapi2.filledIn(body);
    }

    public static Client read(String id, Members body, @Nullable String secretHash, Known known) {
        CLIENT_ID.find(body, Type.text(id::equals, "the id in the path"));
        Client.Credentials credentials = credentials(body, secretHash);
        Client.Rights rights = RIGHTS.read(body, credentials);
        Client.Addresses addresses = addresses(
                body,
                rights.grantTypes().contains(GrantType.CODE),
                credentials.method() == AuthMethod.NONE ? PUBLIC_REDIRECTS : REDIRECTS);
        Client client = new Client(
                id,
                NAME.find(body).orElse(id),
                credentials,
                addresses,
                policy(body, known),
                ReleaseBody.read(RELEASE.get(body)),
                tokens(id, body, addresses, rights.grantTypes().contains(GrantType.REFRESH)),
                rights,
                ENABLED.get(body));
        Fapi2.refuseContradictions(client, body);
        return client;
    }

    private static Client.Credentials credentials(Members body, @Nullable String secretHash) {
        AuthMethod method = AUTH_METHOD.get(body);
        boolean signs = SIGNS.get(body);
        if (signs || method == AuthMethod.PRIVATE_KEY_JWT) {
            KEYS.require(body, "to check what this client signs");
        }
        return new Client.Credentials(method, secretHash, KEYS.read(body).orElse(null), signs, PUSHES.get(body));
    }

    private static Client.Addresses addresses(Members body, boolean signsIn, Type<List<String>> allowed) {
        List<String> redirectUris = REDIRECT_URIS.get(body, allowed);
        if (signsIn) {
            body.require(REDIRECT_URIS.name());
            body.value(REDIRECT_URIS.name(), uris -> !uris.isArray() || !uris.isEmpty(), "one or more addresses");
        } else if (!redirectUris.isEmpty()) {
            RIGHTS.refuseGrantTypes(body, "must include " + GrantType.CODE.word() + " for a client with redirect_uris");
        }
        return new Client.Addresses(
                redirectUris,
                LOGOUT_URIS.get(body, allowed),
                BACKCHANNEL.find(body).orElse(null));
    }

    private static Client.Policy policy(Members body, Known known) {
        return new Client.Policy(
                ISSUERS.find(body, Type.texts(known.isIssuer(), "the id of an issuer"))
                        .map(LinkedHashSet::new)
                        .orElse(null),
                RequireBody.read(REQUIRE, body, known, false),
                ENFORCEMENT.get(body).equals("strict"),
                Dialect.of(DIALECT.get(body)),
                ACR_VALUES.get(body),
                MAX_AGE.find(body).orElse(null),
                CONSENT.get(body).equals("always"),
                ADMIT.get(body));
    }

    private static Client.Tokens tokens(String id, Members body, Client.Addresses addresses, boolean refresh) {
        return new Client.Tokens(
                SigningAlgorithm.valueOf(ALGORITHM.get(body)),
                SUBJECT_TYPE.get(body).equals("pairwise") ? sector(id, body, addresses.redirectUris()) : null,
                refresh,
                TOKEN_FORMAT.get(body).equals("jwt"),
                AUDIENCE.find(body).orElse(null),
                INTROSPECTS.get(body),
                RIGHTS.lifetimes(body));
    }

    /** Core 8.1. An app's own scheme stands in for a host, unless it has a dot and starts with "http": pairwise subjects rest on that. */
    private static String sector(String id, Members body, List<String> redirectUris) {
        List<String> sectors = redirectUris.stream()
                .map(URI::create)
                .map(uri -> Urls.hostOf(uri)
                        .filter(host -> uri.getScheme().matches("https?|http.*\\..*"))
                        .orElse(uri.getScheme() + ":"))
                .map(sector -> sector.toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        if (sectors.size() > 1) {
            REDIRECT_URIS.refuse(body, "must share one host when subject_type is pairwise");
        }
        return sectors.isEmpty() ? "client " + id : sectors.get(0);
    }

    private static boolean hasScheme(String text, Predicate<String> test) {
        return Urls.parse(text)
                .map(uri -> uri.getScheme().toLowerCase(Locale.ROOT))
                .filter(test)
                .isPresent();
    }
}
