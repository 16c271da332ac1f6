package org.amrbroker.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.LogoutListener;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecheckIT {
    private static final Ask OFFLINE = Ask.param("scope", "openid offline_access");
    private static final Ask SILENT = Ask.param("prompt", "none");

    @AutoClose
    final World world = new World();

    final Upstream home = world.identity("pwd")
            .configure("{recheck_after: 600, claims: {groups: {from: 'groups'}}}")
            .says("{groups: ['staff']}");
    final Client client = world.client(home).refreshing().configure("{release: {claims: ['groups']}}");
    final Browser browser = new Browser();

    @Test
    void aGoodAnswerBringsNewClaimsAndNoNewTimes() {
        Tokens first = client.signIn(browser, OFFLINE).tokens().refresh();
        assertThat(refreshes()).isZero();
        home.says("{groups: ['board'], amr: ['hwk'], auth_time: %d}"
                .formatted(Instant.now().getEpochSecond() + 20));
        age();
        Tokens later = client.signIn(browser, SILENT).tokens();
        assertThat(Json.texts(later.claims().path("groups"))).containsExactly("board");
        assertThat(List.of(later.claim("auth_time"), later.amr()))
                .isEqualTo(List.of(first.claim("auth_time"), first.amr()));

        first.logOut(browser);
        age();
        first.refresh();
        assertThat(refreshes()).isEqualTo(2);
        assertThat(world.broker().database().dump()).doesNotContain("upstream-refresh-token");
    }

    @Test
    void anAnswerWithoutAnIdTokenKeepsWhatTheLastOneSaid() {
        Tokens tokens = client.signIn(OFFLINE).tokens();
        home.answers(Upstream.TOKEN, "{id_token: null}");
        age();
        assertThat(Json.texts(tokens.refresh().claims().path("groups"))).containsExactly("staff");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void someoneWhoIsGoneOrIsAnotherLosesEverything(boolean gone) {
        LogoutListener listener = new LogoutListener(world, client);
        Tokens tokens = client.signIn(browser, OFFLINE).tokens();
        if (gone) {
            home.revokes();
        } else {
            home.says("{sub: 'another'}");
        }
        age();
        assertThat(client.signIn(browser, SILENT).outcome()).isEqualTo("login_required");
        tokens.assertEnded();
        assertThat(listener.awaitCall(1).path("sid").asText()).isEqualTo(tokens.claim("sid"));
    }

    @Test
    void whileTheIssuerIsDownNothingIsIssuedAndNothingIsLost() {
        Tokens tokens = client.signIn(browser, OFFLINE).tokens();
        home.breaks(Upstream.TOKEN, Answer.status(503));
        age();
        assertThat(client.refresh(tokens.refreshToken()).error(503)).isEqualTo("temporarily_unavailable");
        assertThat(client.signIn(browser, SILENT).outcome()).isEqualTo("temporarily_unavailable");
        home.mends(Upstream.TOKEN);
        tokens.refresh();
        client.signIn(browser, SILENT).tokens();
    }

    @Test
    void racingRequestsUseTheIssuersTokenOnce() {
        List<Tokens> grants = Stream.generate(
                        () -> client.signIn(browser, Ask.NOTHING).tokens())
                .limit(6)
                .toList();
        age();
        assertThat(Together.map(grants, Tokens::refresh)).hasSize(6);
        assertThat(refreshes()).isEqualTo(1);
    }

    @Test
    void withNoRefreshTokenEverythingCountsForThatLongOnly() {
        home.answers(Upstream.TOKEN, "{refresh_token: null}");
        Tokens tokens = client.signIn(browser, OFFLINE).tokens().refresh();
        age();
        tokens.assertEnded();
        assertThat(client.signIn(browser, SILENT).outcome()).isEqualTo("login_required");
    }

    private void age() {
        world.broker()
                .database()
                .update(
                        "UPDATE upstream_sessions SET checked_at = checked_at - interval '601 seconds' WHERE issuer = ?",
                        home.id());
    }

    private long refreshes() {
        return home.calls(Upstream.TOKEN).stream()
                .filter(call -> call.get("refresh_token") != null)
                .count();
    }
}
