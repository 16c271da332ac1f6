package org.amrbroker.upstream.oidc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Protocol;
import org.amrbroker.registry.body.IssuerBody;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;
import org.jspecify.annotations.Nullable;

/** The members of an OAuth 2 provider that has no ID Token, and its client secret. */
public record OAuth2Kind() implements IssuerKind {
    private static final Shape ADDRESSES = new Shape();
    private static final Member<String> AUTHORIZATION = ADDRESSES
            .member("authorization", Type.URL, "Where the browser is sent.")
            .required();
    private static final Member<String> TOKEN =
            ADDRESSES.member("token", Type.URL, "Where codes are redeemed.").required();
    private static final Member<String> USERINFO =
            ADDRESSES.member("userinfo", Type.URL, "What describes the person.").required();

    private static final Shape SHAPE = new Shape();
    private static final Member<String> CLIENT_ID = SHAPE.member(
                    "client_id", Type.TEXT.map(Text::unpadded, ""), "The broker's client id there.")
            .required();
    private static final Member<String> SECRET = SHAPE.member(
                    "client_secret", Type.SECRET, "The broker's secret there.")
            .neverBlank();
    private static final Member<AuthMethod> AUTH_METHOD = SHAPE.member(
                    "token_endpoint_auth_method",
                    Type.constant(List.of(AuthMethod.CLIENT_SECRET_BASIC, AuthMethod.CLIENT_SECRET_POST)),
                    "How the broker authenticates there.")
            .orElse(AuthMethod.CLIENT_SECRET_BASIC);
    private static final Member<String> SCOPE = SHAPE.member("scope", Type.TEXT, "The scopes to ask for.");
    private static final Member<Members> ENDPOINTS =
            SHAPE.member("endpoints", Type.object(ADDRESSES), "Its addresses.");

    @Override
    public String name() {
        return "oauth2";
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
    public Optional<Type<String>> iss() {
        return Optional.of(IssuerBody.NAME_ISS);
    }

    @Override
    public boolean needsSecret(ObjectNode body) {
        return true;
    }

    @Override
    public boolean keepsSecret(ObjectNode before, ObjectNode after) {
        return new OidcKind().keepsSecret(before, after);
    }

    @Override
    public Protocol read(Members body, @Nullable String sealedSecret) {
        if (sealedSecret == null) {
            SECRET.refuse(body, "is required for a new issuer, and again when issuer or endpoints.token changes");
        }
        Members endpoints = ENDPOINTS.get(body);
        return new OidcSettings(
                new OidcSettings.Credentials(CLIENT_ID.get(body), AUTH_METHOD.get(body), sealedSecret, false, false),
                SCOPE.get(body),
                new OidcSettings.Addresses(
                        null,
                        new Endpoints(
                                AUTHORIZATION.get(endpoints),
                                TOKEN.get(endpoints),
                                USERINFO.get(endpoints),
                                null,
                                null),
                        false),
                new OidcSettings.Checks(true, false, Moment.LEEWAY, List.of(), null),
                List.of(),
                new OidcSettings.Quirks(Map.of(), false, List.of(), true, 0, List.of(), false, false),
                false,
                Optional.empty(),
                true);
    }
}
