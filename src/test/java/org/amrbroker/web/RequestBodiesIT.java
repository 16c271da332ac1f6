package org.amrbroker.web;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequestBodiesIT {
    static final int MORE_THAN_THE_WORKERS = 250;
    static final int LARGE = 100_000;

    @AutoClose
    final World world = new World();

    final Client client = world.client(world.identity("pwd"));
    final List<Socket> senders = new ArrayList<>();

    @AfterEach
    void hangUp() throws IOException {
        for (Socket sender : senders) {
            sender.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/token", "/par"})
    void sendersThatNeverFinishHoldUpNoSignIn(String path) throws IOException {
        for (int i = 0; i < MORE_THAN_THE_WORKERS; i++) {
            announce(world.broker(), path, 100);
        }

        assertThat(client.signIn(Ask.NOTHING).tokens().claim("iss"))
                .isEqualTo(world.broker().issuer());
    }

    @Test
    void largeBodiesAreRefusedWhileTooManyAreUnfinishedAndSmallOnesAreNot() throws IOException {
        String answer = "100";
        for (int i = 0; i < 100 && answer.contains("100"); i++) {
            answer = statusLine(announce(world.broker(), "/token", 1 << 20));
        }

        assertThat(answer).contains("503");
        assertThat(postLarge().expect(503).body()).contains("limit of memory");
        assertThat(client.signIn(Ask.NOTHING).tokens().claim("iss"))
                .isEqualTo(world.broker().issuer());

        hangUp();
        await().untilAsserted(() -> postLarge().expect(401));
    }

    @Test
    void anAnsweredLargeBodyMakesRoomForTheNext() {
        for (int i = 0; i < 40; i++) {
            assertThat(postLarge().error(401)).isEqualTo("invalid_client");
        }
    }

    @Test
    void aSenderThatAsksFirstIsSparedABodyPastTheLimit() throws IOException {
        assertThat(statusLine(announce(world.broker(), "/token", (1 << 20) + 1)))
                .contains("413");
    }

    @Test
    void aSenderThatNeverFinishesIsCutOff() throws IOException {
        try (Broker impatient =
                new Broker().env("QUARKUS_HTTP_READ_TIMEOUT", "1s").start()) {
            byte[] untilClosed =
                    announce(impatient, "/token", 100).getInputStream().readAllBytes();

            assertThat(new String(untilClosed, US_ASCII).strip()).isEqualTo("HTTP/1.1 100 Continue");
        }
    }

    private Reply postLarge() {
        return Http.post(URI.create(world.broker().url() + "/token"), Map.of("code", "a".repeat(LARGE)));
    }

    /** Sends the head of a POST, and none of its body. */
    private Socket announce(Broker broker, String path, int length) throws IOException {
        Socket sender = new Socket(Loopback.ADDRESS, URI.create(broker.url()).getPort());
        senders.add(sender);
        sender.setSoTimeout(20_000);
        String head = "POST %s HTTP/1.1\r\nHost: broker\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n";
        sender.getOutputStream().write(head.formatted(path, length).getBytes(US_ASCII));
        return sender;
    }

    private static String statusLine(Socket sender) throws IOException {
        return new BufferedReader(new InputStreamReader(sender.getInputStream(), US_ASCII)).readLine();
    }
}
