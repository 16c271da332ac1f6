package org.amrbroker.demo.issuer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.amrbroker.core.json.Json;

/** The one, fictional, person whom the demo's issuers know. */
final class Person {

    static final String EMAIL = "alex@example.com";

    private Person() {}

    /** What an issuer says once the person has passed its check. The broker links the issuers by the address. */
    static ObjectNode authenticated(String issuer, String method, ObjectNode properties, Instant time) {
        ObjectNode claims = Json.object()
                .put("sub", "alex-at-" + issuer.substring(issuer.lastIndexOf('/') + 1))
                .put("name", "Alex Example")
                .put("email", EMAIL)
                .put("email_verified", true)
                .put("auth_time", time.getEpochSecond());
        claims.putArray("groups").add("staff").add("chess-club");
        claims.putArray("amr").add(method);
        ObjectNode execution = claims.putArray("amr_details").addObject().put("amr_identifier", method);
        execution
                .putObject("amr_metadata")
                .put("iss", issuer)
                .put("time", time.truncatedTo(ChronoUnit.SECONDS).toString());
        execution.set("amr_properties", properties);
        return claims;
    }
}
