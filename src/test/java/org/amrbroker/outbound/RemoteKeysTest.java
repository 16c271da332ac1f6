package org.amrbroker.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.amrbroker.harness.Signer;
import org.amrbroker.keys.PublicKeys;
import org.amrbroker.keys.UnverifiedToken;
import org.junit.jupiter.api.Test;

class RemoteKeysTest {
    final AtomicInteger fetches = new AtomicInteger();
    final RemoteKeys keys = new RemoteKeys(() -> Uni.createFrom()
            .item(PublicKeys.of(Signer.jwks(fetches.incrementAndGet() == 1 ? Signer.USUAL : Signer.OTHER))));

    @Test
    void aCheckThatBeganBeforeARotationUsesTheKeysThatAnotherFetched() {
        assertThat(verdict(check(Signer.USUAL))).isTrue();
        Uni<Boolean> overtaken = check(Signer.OTHER);

        assertThat(verdict(check(Signer.OTHER))).isTrue();
        assertThat(verdict(overtaken)).isTrue();
        assertThat(fetches).hasValue(2);
    }

    private Uni<Boolean> check(Signer signer) {
        return keys.signed(UnverifiedToken.parse(signer.sign("JWT", "{}")).orElseThrow());
    }

    private static boolean verdict(Uni<Boolean> check) {
        return check.await().atMost(Duration.ofSeconds(20));
    }
}
