package org.amrbroker.admin.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Collections;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Postgres;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.amrbroker.load.MadeUpHistory;

/** Times an incident over 10,000 real sign-ins, and the impact for their accounts, beside a million made-up ones. */
public final class IncidentBenchmark {
    private static final int ACCOUNTS = 10_000;
    private static final int AT_ONCE = 4;

    private IncidentBenchmark() {}

    public static void main(String[] arguments) {
        try (Postgres postgres = new Postgres();
                Broker broker = new Broker(postgres.newDatabase())
                        .env("BROKER_HISTORY_LIFETIME", "500d")
                        .flags("-Xmx256m")
                        .start()) {
            broker.stop();
            MadeUpHistory.fill(broker.database(), 1_000_000);
            World world = new World(broker.start());
            Upstream home = world.identity("pwd").says((visit, claims) -> claims.put("sub", visit.get("state")));
            Upstream key = world.factor("hwk");
            Client client = world.client(home, key).refreshing();
            Stream.of(home, key).forEach(issuer -> issuer.server().stopRecording());
            Instant since = Instant.now();
            Together.map(
                    Collections.nCopies(AT_ONCE, ACCOUNTS / AT_ONCE),
                    count -> Stream.generate(
                                    () -> client.signIn(Ask.essential("hwk")).outcome())
                            .limit(count)
                            .toList());
            String span = "since: '%s', until: '%s', reason: 'A benchmark'".formatted(since, Instant.now());
            broker.database().update("ANALYZE");

            time(
                    "impact, met",
                    () -> broker.admin()
                            .post(client.path() + "/impact", "{require: {amr_identifier: {value: 'hwk'}}}")
                            .path("counts"));
            time(
                    "impact, not met",
                    () -> broker.admin()
                            .post(client.path() + "/impact", "{require: {amr_identifier: {value: 'otp'}}}")
                            .path("counts"));
            time("dry run", () -> broker.admin().post(key.path() + "/incidents", "{dry_run: true, " + span + "}"));
            time(
                    "incident",
                    () -> broker.admin()
                            .send("POST", key.path() + "/incidents", Json.json("{" + span + "}"))
                            .expect(201)
                            .json());
        } catch (RuntimeException | AssertionError failure) {
            // The mock issuers' threads would keep the process alive.
            failure.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    private static void time(String name, Supplier<JsonNode> request) {
        long start = System.nanoTime();
        JsonNode answer = request.get();
        System.out.printf("%s: %.1f s, %s%n", name, (System.nanoTime() - start) / 1e9, answer);
    }
}
