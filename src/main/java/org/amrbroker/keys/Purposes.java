package org.amrbroker.keys;

/** The purposes of keyed hashes. Stored rows, cookies and tokens rest on them, so these never change. */
public final class Purposes {
    public static final String CODE = "code";
    public static final String ACCESS_TOKEN = "access token";
    public static final String ACCESS_TOKEN_ID = "access token id";
    public static final String REFRESH_TOKEN = "refresh token";
    public static final String SESSION_COOKIE = "session cookie";
    public static final String BROWSER_COOKIE = "browser cookie";
    public static final String PAIRWISE_SUBJECT = "pairwise subject";
    public static final String SID = "sid";
    public static final String KEY_ID = "key id";
    public static final String CALLBACK = "callback";
    public static final String CONSENT = "consent";
    public static final String LOGOUT = "logout";
    public static final String UPSTREAM_NONCE = "upstream nonce";
    public static final String UPSTREAM_VERIFIER = "upstream verifier";
    public static final String CHALLENGE_ID = "challenge id";
    public static final String CHALLENGE = "challenge for ";
    public static final String EVENT = "event";
    public static final String ASSERTION = "assertion";
    public static final String PUSHED_REQUEST = "pushed request";
    public static final String ADMIN_TOKEN = "admin token";
    public static final String CONSOLE_CODE_FLOW = "console code flow";

    public static final String EMAIL = "email";
    public static final String UPSTREAM_NAME = "upstream name";
    public static final String LOGOUT_TOKEN = "logout token";

    public static final String RECORD = "record";

    public static final String SAML_SOURCE = "saml source";
    public static final String SAML_REQUEST = "saml request";
    public static final String SAML_RELAY_STATE = "saml relay state";

    public static final String DPOP_PROOF = "dpop proof";
    public static final String DEVICE_CODE = "device code";
    public static final String USER_CODE = "user code";
    public static final String GUESSER = "guesser";

    public static final String REPEATED_REQUEST = "repeated request";
    public static final String NAME = "name";
    public static final String ENDED_VISIT = "ended visit";
    public static final String MADE_SECRET = "made secret";

    private Purposes() {}
}
