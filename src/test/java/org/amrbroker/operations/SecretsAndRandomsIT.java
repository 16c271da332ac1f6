package org.amrbroker.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.amrbroker.harness.Admin;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class SecretsAndRandomsIT {
    private static final String AWKWARD = "a$$b${c}\\$d,e\\";

    @Test
    void secretsAreTakenAsWritten() {
        try (Broker broker = new Broker()) {
            String user = World.id("user").replace('-', '_');
            broker.database().update("CREATE USER %s PASSWORD '%s' SUPERUSER".formatted(user, AWKWARD));
            broker.env("QUARKUS_DATASOURCE_USERNAME", user)
                    .env("QUARKUS_DATASOURCE_PASSWORD", AWKWARD)
                    .env("BROKER_ADMIN_TOKEN", AWKWARD)
                    .env("QUARKUS_OIDC_CREDENTIALS_SECRET", AWKWARD)
                    .start();

            broker.admin().get("/clients");
            new Admin(broker.url(), AWKWARD.replace("$$", "$"))
                    .send("GET", "/clients", null)
                    .expect(401);
        }
    }

    /** A native image could have a generator's seed compiled into it. */
    @Test
    void twoStartsShareNoRandomValue() {
        List<List<String>> values = Together.map(List.of(1, 2), each -> {
            try (Broker broker = new Broker().start();
                    World world = new World(broker)) {
                Upstream staff = world.identity("pwd");
                Tokens tokens = world.client(staff).signIn(Ask.NOTHING).tokens();
                List<String> own =
                        new ArrayList<>(Json.texts(broker.get("/jwks").json().path("keys"), "/kid"));
                own.addAll(List.of(
                        tokens.sub(),
                        tokens.claim("txn").substring(15),
                        staff.lastVisit().get("state").substring(36)));
                return own;
            }
        });

        assertThat(values.get(0)).doesNotContainAnyElementsOf(values.get(1));
    }

    @Test
    void withoutAnEmbeddedDatabaseTheMissingVariableIsNamed() {
        Assumptions.assumeFalse(Broker.hasEmbeddedDatabase());
        try (Broker broker = new Broker(null).launch()) {
            assertThat(broker.awaitExit()).isNotZero();
            assertThat(broker.log()).contains("QUARKUS_DATASOURCE_JDBC_URL");
        }
    }
}
