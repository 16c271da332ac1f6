package org.amrbroker.demo.playground;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** How a sign-in ended for the client. */
sealed interface Outcome {
    /** The ID Token's claims, after its signature, issuer, audience, nonce and times were checked. */
    record Verified(String algorithm, String compact, ObjectNode idToken, ObjectNode userInfo, String accessToken)
            implements Outcome {}

    record Refused(String error, String description) implements Outcome {}
}
