package org.amrbroker.keys;

/** What the label of each kind of sealed value starts with. A value opens under its own label alone, so these never change. */
public final class Labels {
    public static final String DATA_KEYS = "data keys";
    public static final String SIGNING_KEY = "signing key ";
    public static final String RULE_SECRET = "secret of ";
    public static final String ACCOUNT = "account ";
    public static final String SESSION = "session ";
    public static final String GRANT = "grant ";
    public static final String SIGN_IN = "sign-in ";
    public static final String PUSHED_REQUEST = "pushed request ";
    public static final String EVENT = "event ";
    public static final String CONSOLE_VISIT = "console visit ";

    public static final String ENCRYPTION_KEY = "encryption key";

    public static final String UPSTREAM_SESSION = "upstream session ";
    public static final String LOGOUT = "logout ";

    public static final String RETIRED_KEY = "retired key ";

    public static final String SAML_KEYS = "saml keys";
    public static final String SAML_METADATA = "saml metadata ";
    public static final String SAML_ANSWER = "saml answer ";

    public static final String DEVICE_REQUEST = "device request ";

    public static final String ANSWER = "answer ";
    public static final String TYPED_SECRET = "typed secret";

    private Labels() {}
}
