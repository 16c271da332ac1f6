package org.amrbroker.upstream.oidc;

import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;
import org.jspecify.annotations.Nullable;

/** The addresses of a provider, each {@code null} where it is not known. */
record Endpoints(
        @Nullable String authorization,
        @Nullable String token,
        @Nullable String userinfo,
        @Nullable String jwks,
        @Nullable String endSession) {
    static final Shape SHAPE = new Shape();
    static final Member<String> TOKEN = SHAPE.member("token", Type.URL, "Where codes are redeemed.");
    private static final Member<String> AUTHORIZATION =
            SHAPE.member("authorization", Type.URL, "Where the browser is sent.");
    private static final Member<String> USERINFO = SHAPE.member("userinfo", Type.URL, "Its UserInfo endpoint.");
    private static final Member<String> JWKS = SHAPE.member("jwks", Type.URL, "Where its keys are.");
    private static final Member<String> END_SESSION =
            SHAPE.member("end_session", Type.URL, "Where the browser is sent to sign out.");

    /** {@code backChannel} is the type of those that only the broker calls. */
    static Endpoints read(Members body, Type<String> backChannel) {
        return new Endpoints(
                AUTHORIZATION.find(body).orElse(null),
                TOKEN.find(body, backChannel).orElse(null),
                USERINFO.find(body, backChannel).orElse(null),
                JWKS.find(body, backChannel).orElse(null),
                END_SESSION.find(body).orElse(null));
    }

    boolean replaceDiscovery() {
        return authorization != null && token != null && jwks != null;
    }
}
