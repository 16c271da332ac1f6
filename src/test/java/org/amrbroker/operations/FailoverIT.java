package org.amrbroker.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Postgres;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;

/** Two replicas under load lose their primary. It prints how long nobody could sign in. */
@Tag("failover")
class FailoverIT {
    @RepeatedTest(3)
    void noIssuedSignInIsLostNoCodeWorksTwiceAndTheBrokersRecoverAlone() throws IOException {
        try (Postgres primary = new Postgres();
                Postgres standby = primary.newStandby();
                RoundRobin proxy = new RoundRobin()) {
            Database database = new Database(standby, primary.newDatabase().name());
            String url = new Recipe(Files.readString(Path.of("docs/deployment.md")), null)
                    .with("db-1", Loopback.HOST + ":" + primary.port())
                    .with("db-2/broker", Loopback.HOST + ":" + standby.port() + "/" + database.name())
                    .block("text", "targetServerType")
                    .strip();
            try (Broker one = new Broker(database)
                            .env("BROKER_ISSUER", proxy.url())
                            .env("QUARKUS_DATASOURCE_JDBC_URL", url);
                    Broker other = one.replica();
                    World world = new World(one)) {
                Together.map(List.of(one, other), Broker::start);
                proxy.balance(List.of(one, other));
                Client client = world.client(world.identity("pwd")).refreshing();
                try (Crowd crowd = new Crowd(client)) {
                    IntStream.range(0, 10).forEach(round -> crowd.awaitMoreTokens());
                    Tokens before = client.signIn(Ask.NOTHING).tokens();

                    long killed = System.nanoTime();
                    primary.kill();
                    standby.promote();
                    long promoted = System.nanoTime();
                    await().atMost(Duration.ofSeconds(60))
                            .pollInterval(Duration.ofMillis(20))
                            .until(() -> Stream.of(one, other)
                                    .map(replica -> client.signIn(new Browser().via(replica), Ask.NOTHING))
                                    .allMatch(signIn ->
                                            signIn.isBack() && signIn.outcome().equals("code")));
                    System.out.printf(
                            "Promoted %.1f s after the kill; both replicas signed in %.1f s after it.%n",
                            (promoted - killed) / 1e9, (System.nanoTime() - killed) / 1e9);

                    crowd.awaitMoreTokens();
                    crowd.assertNothingWasLostOrRepeated();
                    assertThat(before.refresh().sub()).isEqualTo(before.sub());
                }
            }
        }
    }
}
