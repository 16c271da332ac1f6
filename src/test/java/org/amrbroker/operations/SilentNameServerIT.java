package org.amrbroker.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.CompletableFuture;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Unchecked;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.Test;

/** The JDK reads names from a file here. That file is a pipe which nobody writes to, so every lookup hangs. */
class SilentNameServerIT {
    @Test
    void aLookupThatHangsHoldsUpOnlyWhatNeedsThatName() {
        try (Broker broker = new Broker();
                World world = new World(broker)) {
            Path hosts = broker.folder().resolve("hosts");
            Unchecked.run(() -> Files.writeString(hosts, "127.0.0.1 localhost\n"));
            broker.flags("-Djdk.net.hosts.file=" + hosts)
                    .env("QUARKUS_OIDC_AUTH_SERVER_URL", "https://staff.invalid")
                    .env("QUARKUS_OTEL_SDK_DISABLED", "false")
                    .env("QUARKUS_OTEL_BSP_SCHEDULE_DELAY", "0.1s")
                    .env("QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT", "http://traces.invalid:4317")
                    .start();
            Client unlucky = world.client(world.identity("pwd").configure("{issuer: 'https://issuer.invalid'}"));
            Client client = world.client(world.identity("pwd"));
            assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("code");
            Path pipe = broker.folder().resolve("pipe");
            Program.run("mkfifo", pipe.toString());
            Unchecked.run(() -> Files.move(pipe, hosts, StandardCopyOption.REPLACE_EXISTING));

            CompletableFuture<Reply> admin = CompletableFuture.supplyAsync(
                    () -> broker.get("/admin/v1/issuers", "Authorization", "Bearer a.b.c"));
            assertThat(unlucky.signIn(Ask.NOTHING).outcome()).isEqualTo("temporarily_unavailable");

            assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("code");
            assertThat(broker.isReady()).isTrue();
            admin.cancel(true);
        }
    }
}
