package org.amrbroker.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.BrokerKeys;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.FastClock;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SigningKeysIT {
    @AutoClose
    final World world = new World();

    @ParameterizedTest
    @ValueSource(strings = {"RS256", "PS256", "ES256"})
    void aClientGetsTheAlgorithmThatItRegistered(String algorithm) {
        Client client = world.client(world.identity("pwd"))
                .configure("{id_token_signed_response_alg: '%s'}".formatted(algorithm));
        Tokens tokens = client.signIn(Ask.NOTHING).tokens();
        assertThat(BrokerKeys.header(tokens.idToken()).path("alg").asText()).isEqualTo(algorithm);
        assertThat(client.signIn(Ask.param("id_token_hint", tokens.idToken())).outcome())
                .isEqualTo("code");
    }

    @Test
    void aKeyIsPublishedBeforeItSignsAndUntilItsTokensHaveExpired() {
        Broker broker = world.closeAfterwards(new Broker());
        FastClock clock = new FastClock(broker);
        World own = world.closeAfterwards(new World(broker.start()));
        Client client = own.client(own.identity("pwd").says("{exp: %d}".formatted(Ago.seconds(-86_400))));
        List<String> old = published(broker);

        own.admin().send("POST", "/keys/rotate", null).expect(200);
        List<String> both = published(broker);
        assertThat(both).containsAll(old).hasSize(2 * old.size());

        clock.ahead(Duration.ofMinutes(59));
        assertThat(signingKey(client)).isIn(old);
        clock.ahead(Duration.ofMinutes(69));
        assertThat(signingKey(client)).isIn(both).isNotIn(old);
        assertThat(published(broker)).containsAll(old);
        clock.ahead(Duration.ofHours(3));
        assertThat(published(broker)).hasSameSizeAs(old).doesNotContainAnyElementsOf(old);

        clock.ahead(Duration.ofDays(91));
        await("the scheduled rotation")
                .atMost(Duration.ofSeconds(30))
                .until(() -> !both.containsAll(published(broker)));
    }

    private static List<String> published(Broker broker) {
        return broker.get("/jwks")
                .json()
                .path("keys")
                .valueStream()
                .filter(key -> key.path("use").asText().equals("sig"))
                .map(key -> key.path("kid").asText())
                .toList();
    }

    private static String signingKey(Client client) {
        String idToken = client.signIn(Ask.NOTHING)
                .redeem()
                .expect(200)
                .json()
                .path("id_token")
                .asText();
        return BrokerKeys.header(idToken).path("kid").asText();
    }
}
