package org.amrbroker.registry.body;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;
import org.amrbroker.web.Urls;

/** The members of a client that say which tokens it may get, and for how long. */
final class RightsBody {
    private static final Type<Duration> LIFETIME = Type.seconds(30, 86_400);

    /** RFC 6749 3.3. */
    private static final Pattern SCOPE = Pattern.compile("[\\x21\\x23-\\x5B\\x5D-\\x7E]{1,200}");

    private static final Set<String> OWN_SCOPES = Set.of("openid", "offline_access", Draft.AMR_DETAILS);

    private final Member<List<String>> grantTypes;
    private final Member<List<String>> scopes;
    private final Member<List<String>> resources;
    private final Member<Duration> accessLifetime;
    private final Member<Duration> idLifetime;
    private final Member<Duration> reuse;
    private final Member<Boolean> dpop;
    private final Member<String> profile;

    RightsBody(Shape shape) {
        grantTypes = shape.member(
                        "grant_types",
                        Type.choices(GrantType.WORDS),
                        "A client with none is an API that only introspects.")
                .orElse(List.of(GrantType.CODE.word()));
        scopes = shape.member(
                "scopes",
                Type.texts(
                        name -> SCOPE.matcher(name).matches()
                                && !OWN_SCOPES.contains(name)
                                && !ProfileClaims.BY_SCOPE.containsKey(name),
                        "the name of an API scope, with no space, and none of OpenID Connect's own"),
                "The API scopes that it may be granted.");
        resources = shape.member(
                        "resources",
                        Type.texts(uri -> Urls.parse(uri).isPresent(), "an absolute URI with no fragment"),
                        "What it may name in resource, which becomes the aud of its access token.")
                .neverBlank();
        accessLifetime = shape.member("access_token_lifetime", LIFETIME, "In seconds.")
                .orElse(Client.Lifetimes.DEFAULT.accessToken())
                .neverBlank();
        idLifetime = shape.member("id_token_lifetime", LIFETIME, "In seconds.")
                .orElse(Client.Lifetimes.DEFAULT.idToken())
                .neverBlank();
        reuse = shape.member(
                        "refresh_reuse_seconds",
                        Type.seconds(0, 60),
                        "For so long a refresh token still works after its first use.")
                .orElse(Duration.ZERO);
        dpop = shape.member("dpop_bound_access_tokens", Type.FLAG, "Whether it must use DPoP. Any client may.")
                .orElse(false)
                .neverBlank();
        profile = shape.member(
                        "profile",
                        Type.choice(List.of(Fapi2.NAME)),
                        "With fapi2, it is held to the FAPI 2.0 Security Profile.")
                .neverBlank();
    }

    Client.Rights read(Members body, Client.Credentials credentials) {
        Set<GrantType> types = grantTypes.get(body).stream()
                .flatMap(word -> GrantType.of(word).stream())
                .collect(toSet());
        if (types.contains(GrantType.REFRESH) && !types.contains(GrantType.CODE) && !types.contains(GrantType.DEVICE)) {
            refuseGrantTypes(
                    body,
                    "must include " + GrantType.CODE.word() + " or the device grant beside "
                            + GrantType.REFRESH.word());
        }
        if (types.contains(GrantType.CLIENT_CREDENTIALS) && credentials.method() == AuthMethod.NONE) {
            refuseGrantTypes(body, "cannot include client_credentials for a public client");
        }
        return new Client.Rights(
                types,
                scopes.get(body),
                resources.get(body),
                dpop.get(body),
                profile.find(body).isPresent());
    }

    Client.Lifetimes lifetimes(Members body) {
        return new Client.Lifetimes(accessLifetime.get(body), idLifetime.get(body), reuse.get(body));
    }

    void refuseGrantTypes(Members body, String problem) {
        grantTypes.refuse(body, problem);
    }
}
