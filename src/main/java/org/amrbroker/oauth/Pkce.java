package org.amrbroker.oauth;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;

import java.util.regex.Pattern;
import org.amrbroker.core.trust.Client;
import org.amrbroker.keys.Base64Text;
import org.jose4j.lang.HashUtil;
import org.jspecify.annotations.Nullable;

/** RFC 7636, with {@code S256} alone. */
public final class Pkce {
    public static final String METHOD = "S256";

    private static final Pattern VERIFIER = Pattern.compile("[A-Za-z0-9._~-]{43,128}");
    private static final Pattern CHALLENGE = Pattern.compile("[A-Za-z0-9_-]{43}");

    private Pkce() {}

    public static String challengeFor(String verifier) {
        return Base64Text.of(HashUtil.getMessageDigest("SHA-256").digest(verifier.getBytes(US_ASCII)));
    }

    /** A verifier without a challenge is refused too, or PKCE could be stripped from a request (RFC 9700 4.8). */
    public static boolean holds(@Nullable String challenge, @Nullable String verifier) {
        if (challenge == null || verifier == null) {
            return challenge == null && verifier == null;
        }
        return VERIFIER.matcher(verifier).matches() && challengeFor(verifier).equals(challenge);
    }

    static void check(Client client, @Nullable String challenge, @Nullable String method) {
        if (challenge == null && (client.isPublic() || client.rights().fapi2() || method != null)) {
            throw INVALID_REQUEST.because("code_challenge is required");
        }
        if (challenge != null && !METHOD.equals(method)) {
            throw INVALID_REQUEST.because("code_challenge_method must be " + METHOD);
        }
        if (challenge != null && !CHALLENGE.matcher(challenge).matches()) {
            throw INVALID_REQUEST.because("code_challenge must be 43 characters of base64url");
        }
    }
}
