package org.amrbroker.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.amrbroker.harness.Keycloak;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Unchecked;

/** Keycloak as a broker at its cheapest: production mode, one node, no stored events and no UserInfo call. */
final class KeycloakSide extends Side {
    private static final String REALM = "load";

    private final Keycloak keycloak;
    private final Application application;

    KeycloakSide(Options options) {
        super(options.number("people"));
        Load.progress("starting Keycloak");
        keycloak = new Keycloak(database);
        keycloak.startWith(Unchecked.get(() -> Files.readString(Path.of("src/test/resources/load/keycloak-realm.json")))
                .replace("@ISSUER@", issuers.iss("issuer-0"))
                .replace("@SECRET@", Application.SECRET)
                .replace("@REDIRECT_URI@", Application.REDIRECT_URI));
        application = new Application(keycloak.issuer(REALM), issuers);
    }

    @Override
    String name() {
        return "Keycloak " + Keycloak.VERSION;
    }

    @Override
    Program program() {
        return keycloak.program();
    }

    @Override
    void start() {
        keycloak.start(REALM);
    }

    @Override
    JsonNode ask(Visitor visitor, Journey journey) {
        return application.signIn(visitor, journey, "client-0", "kc_idp_hint=issuer-0");
    }

    @Override
    JsonNode machineToken() {
        return application.machineToken("machine");
    }
}
