package org.amrbroker.provider;

/** The paths of the endpoints. Clients learn them from discovery. */
public final class Routes {
    public static final String AUTHORIZE = "/authorize";
    public static final String PUSH = "/par";
    public static final String TOKEN = "/token";
    public static final String INTROSPECT = "/introspect";
    public static final String REVOKE = "/revoke";
    public static final String USERINFO = "/userinfo";
    public static final String LOGOUT = "/logout";
    public static final String DEVICE_AUTHORIZATION = "/device_authorization";
    public static final String DEVICE = "/device";
    public static final String JWKS = "/jwks";

    private Routes() {}
}
