package org.amrbroker.people;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jwt.JWTParser;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.LogoutListener;
import org.amrbroker.harness.Registered;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tab;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CuttingOffIT {
    private static final Ask OFFLINE = Ask.param("scope", "openid offline_access");

    @AutoClose
    final World world = new World();

    final Upstream home = world.identity("pwd");
    final Upstream codes = world.factor("otp");
    final Client client = world.client(home, codes).refreshing();
    final LogoutListener listener = new LogoutListener(world, client);
    final Browser laptop = new Browser();
    final Browser phone = new Browser();

    @Test
    void oneSessionIsFoundByAddressAndEndsWithItsOfflineGrant() {
        String address = World.id("Lost") + "@People.example";
        home.says("{email: '%s'}".formatted(address));
        Tokens lost = client.signIn(laptop, OFFLINE).tokens();
        Tokens kept = client.signIn(phone, OFFLINE).tokens();
        assertThat(Json.texts(
                        world.admin()
                                .get("/accounts?email=" + address.toUpperCase(Locale.ROOT))
                                .path("items"),
                        "/id"))
                .containsExactly(lost.sub());
        assertThat(world.broker().database().dump()).doesNotContainIgnoringCase(address);

        String sessions = "/accounts/" + lost.sub() + "/sessions";
        String first =
                sessions + "/" + world.admin().get(sessions).at("/items/0/id").asText();
        world.admin().delete(first);
        lost.assertEnded();
        assertThat(listener.awaitCall(1).path("sid").asText()).isEqualTo(lost.claim("sid"));
        world.admin().send("DELETE", first, null).expect(404);

        Tokens refreshed = kept.refresh();
        world.admin().delete(sessions);
        refreshed.assertEnded();
        assertThat(silently(phone)).isEqualTo("login_required");
    }

    @Test
    void aBlockStopsASignInThatIsUnderWayToo() {
        Tokens tokens = client.signIn(laptop, OFFLINE).tokens();
        SignIn underWay = client.begin(phone, Ask.NOTHING).untilCallback(home);
        String block = "/accounts/" + tokens.sub() + "/block";
        world.admin().put(block, "{reason: 'dismissed'}");
        tokens.assertEnded();
        assertThat(underWay.follow().outcome()).isEqualTo("access_denied");
        assertThat(underWay.errorDescription()).doesNotContain("dismissed");
        world.admin().delete(block);
        assertThat(client.signIn(Ask.NOTHING).tokens().sub()).isEqualTo(tokens.sub());
        tokens.assertEnded();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aSuspensionTellsTheClientAndOutlastsAPut(int which) {
        Registered party = List.of(home, codes, client).get(which);
        Tokens tokens = client.signIn(laptop, Ask.essential("otp")).tokens();
        world.admin().send("PUT", party.path() + "/suspension", null).expect(204);
        assertThat(listener.awaitCall(1).path("sid").asText()).isEqualTo(tokens.claim("sid"));

        world.admin()
                .send("PUT", party.path(), party.body().put("enabled", true).put("suspended", false))
                .expect(200);
        JsonNode stored = world.admin().get(party.path());
        assertThat(stored.path("suspended").asBoolean()).isTrue();
        world.admin().send("PUT", party.path(), stored).expect(200);
        SignIn refused = client.signIn(Ask.essential("otp"));
        assertThat(refused.isBack() && refused.outcome().equals("code")).isFalse();

        world.admin().delete(party.path() + "/suspension");
        tokens.assertEnded();
        client.signIn(Ask.essential("otp")).tokens();
    }

    @Test
    void anIdentityIssuersLogoutTokenEndsTheSessionThatItNamesOnce() {
        home.says("{sid: 'at-the-laptop'}");
        Tokens online = client.signIn(laptop, Ask.NOTHING).tokens();
        Tokens offline = client.signIn(laptop, OFFLINE).tokens();
        home.says("{sid: 'at-the-phone'}");
        client.signIn(phone, Ask.NOTHING).tokens();

        home.logsOut("{sid: 'at-the-laptop'}").expect(200);
        online.assertEnded();
        offline.refresh();
        assertThat(List.of(silently(laptop), silently(phone))).containsExactly("login_required", "code");

        String bySub = "{sub: '%s', jti: 'once'}".formatted(home.subject());
        home.logsOut(bySub).expect(200);
        assertThat(silently(phone)).isEqualTo("login_required");
        client.signIn(phone, Ask.NOTHING).tokens();
        home.logsOut(bySub).expect(400);
        assertThat(silently(phone)).isEqualTo("code");
    }

    @Test
    void aLogoutTokenNamesTheSubAlsoWhereAnotherClaimNamesThePerson() {
        home.configure("{subject_claim: 'oid'}").says("{oid: 'o-1'}");
        client.signIn(laptop, Ask.NOTHING).tokens();
        home.logsOut("{sub: 'o-1'}").expect(200);
        assertThat(silently(laptop)).isEqualTo("code");
        home.logsOut("{sub: '%s', sid: 'never-seen'}".formatted(home.subject())).expect(200);
        assertThat(silently(laptop)).isEqualTo("login_required");
    }

    @Test
    void aFactorsLogoutTokenWithdrawsItsHop() {
        Tokens password = client.signIn(laptop, Ask.NOTHING).tokens();
        Tokens both = client.signIn(laptop, Ask.essential("otp").with("scope", "openid offline_access"))
                .tokens();
        codes.logsOut("{sub: '%s'}".formatted(codes.subject())).expect(200);
        both.assertEnded();
        password.refresh();
        assertThat(client.signIn(laptop, Ask.NOTHING).tokens().amr()).containsExactly("pwd");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{aud: 'another'}",
                "{iss: 'https://other.example'}",
                "{events: {}}",
                "{nonce: 'n'}",
                "{sid: null}",
                "{sid: 7}",
                "{jti: null}",
                "{iat: null}",
                "{iat: 1000, exp: null}",
                "{iat: 1000, exp: 2000}"
            })
    void aBadLogoutTokenEndsNothing(String claims) {
        home.says("{sid: 's'}");
        client.signIn(laptop, Ask.NOTHING).tokens();
        assertThat(home.logsOut(Json.object("{sid: 's'}")
                                .setAll(Json.object(claims))
                                .toString())
                        .error(400))
                .isEqualTo("invalid_request");
        assertThat(silently(laptop)).isEqualTo("code");
    }

    @Test
    void signingOutGoesOnToEachIssuerAndComesBackOnce() {
        client.configure("{post_logout_redirect_uris: ['https://app.example/bye']}");
        for (Upstream issuer : List.of(home, codes)) {
            issuer.configure("{logout: true, endpoints: {end_session: '%s/end'}}"
                    .formatted(issuer.server().url()));
            issuer.server()
                    .on(
                            "end",
                            call -> Answer.redirect(
                                    302,
                                    Http.withQuery(
                                            call.get("post_logout_redirect_uri"), Map.of("state", call.get("state")))));
        }
        Tokens tokens = client.signIn(laptop, Ask.essential("otp")).tokens();
        Tab tab = laptop.open(Http.withQuery(
                client.endpoint("end_session_endpoint").toString(),
                Map.of(
                        "id_token_hint",
                        tokens.idToken(),
                        "post_logout_redirect_uri",
                        "https://app.example/bye",
                        "state",
                        "s")));

        assertThat(tab.next().uri()).hasToString("https://app.example/bye?state=s");
        assertThat(List.of(home, codes))
                .allSatisfy(issuer -> assertThat(issuer.calls("end"))
                        .singleElement()
                        .satisfies(call -> assertThat(JWTParser.parse(call.get("id_token_hint"))
                                        .getJWTClaimsSet()
                                        .getIssuer())
                                .isEqualTo(issuer.iss())));
        tokens.assertEnded();
        laptop.get(tab.page().uri()).expect(400);
        assertThat(world.broker()
                        .database()
                        .query("SELECT issuer FROM upstream_sessions WHERE account = ?::uuid", tokens.sub()))
                .isEmpty();
    }

    private String silently(Browser browser) {
        return client.signIn(browser, Ask.param("prompt", "none")).outcome();
    }
}
