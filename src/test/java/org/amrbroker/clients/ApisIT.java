package org.amrbroker.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ApisIT {
    private static final String ORDERS = "https://orders.example/";
    private static final String STOCK = "https://stock.example/";

    @AutoClose
    final World world = new World();

    final Client client = world.client(world.identity("pwd"))
            .configure(
                    "{grant_types: ['authorization_code', 'refresh_token', 'client_credentials'], scopes: ['orders:read', 'orders:write'], resources: ['%s', '%s']}"
                            .formatted(ORDERS, STOCK));

    @Test
    void aRequestWithoutOpenidGetsItsApiScopesAndNoIdToken() {
        JsonNode tokens = client.signIn(Ask.param("scope", "orders:read email unknown"))
                .redeem()
                .expect(200)
                .json();

        assertThat(tokens.path("scope").asText()).isEqualTo("orders:read");
        assertThat(tokens.has("id_token")).isFalse();
        client.userInfo(tokens.path("access_token").asText()).expect(403);
    }

    @Test
    void aResourceBecomesTheAudienceAndCanOnlyBeNarrowed() {
        Tokens tokens = client.signIn(Ask.param("resource", ORDERS)).tokens();

        assertThat(client.introspect(tokens.accessToken()).path("aud").asText()).isEqualTo(ORDERS);
        assertThat(client.post(
                                "token_endpoint",
                                Map.of(
                                        "grant_type",
                                        "refresh_token",
                                        "refresh_token",
                                        tokens.refreshToken(),
                                        "resource",
                                        STOCK))
                        .error(400))
                .isEqualTo("invalid_target");
        assertThat(client.introspect(tokens.refresh().accessToken()).path("aud").asText())
                .isEqualTo(ORDERS);
        assertThat(client.signIn(Ask.param("resource", "https://other.example/"))
                        .outcome())
                .isEqualTo("invalid_target");
    }

    @Test
    void takingAScopeAwayEndsTheGrantsThatHaveIt() {
        Tokens reads = client.signIn(Ask.param("scope", "openid orders:read")).tokens();
        Tokens writes = client.signIn(Ask.param("scope", "openid orders:write")).tokens();
        client.configure("{scopes: ['orders:read']}");

        writes.assertEnded();
        assertThat(reads.refresh().sub()).isEqualTo(reads.sub());
    }

    @Test
    void aClientHasItsOwnLifetimes() {
        Tokens tokens = client.configure("{access_token_lifetime: 45, id_token_lifetime: 3600}")
                .signIn(Ask.NOTHING)
                .tokens();
        JsonNode access = client.introspect(tokens.accessToken());

        assertThat(List.of(
                        tokens.response().path("expires_in").asLong(),
                        access.path("exp").asLong() - access.path("iat").asLong(),
                        tokens.claims().path("exp").asLong()
                                - tokens.claims().path("iat").asLong()))
                .containsExactly(45L, 45L, 3600L);
    }

    @Test
    void aMachinesTokenIsAboutNoPerson() {
        var tokens = Nimbus.of(client)
                .token(new ClientCredentialsGrant(), "openid", "orders:write")
                .toSuccessResponse()
                .getTokens();
        String token = tokens.getAccessToken().getValue();
        JsonNode claims = client.introspect(token);

        assertThat(List.of(claims.path("sub").asText(), claims.path("scope").asText()))
                .containsExactly(client.id(), "orders:write");
        assertThat(Json.names(claims)).doesNotContain("amr", "acr", "auth_time", "txn");
        assertThat(tokens.getRefreshToken()).isNull();
        client.userInfo(token).expect(403);
        client.post("revocation_endpoint", Map.of("token", token)).expect(200);
        assertThat(client.introspect(token).path("active").asBoolean()).isFalse();
        assertThat(Nimbus.of(world.client()).outcome(new ClientCredentialsGrant()))
                .isEqualTo("unauthorized_client");
    }

    @Test
    void tabsThatRaceEachGetARefreshTokenThatWorks() {
        Tokens first = client.configure("{refresh_reuse_seconds: 60}")
                .signIn(Ask.NOTHING)
                .tokens();
        List<Tokens> tabs = Together.map(Collections.nCopies(4, first), Tokens::refresh);

        assertThat(tabs).allSatisfy(tab -> assertThat(tab.refresh().sub()).isEqualTo(first.sub()));
        assertThat(client.refresh(first.refreshToken()).error(400)).isEqualTo("invalid_grant");
    }

    @Test
    void theOldSecretWorksForAsLongAsAsked() {
        String second = world.admin()
                .post(client.path() + "/secret", "{keep_old_for: 600}")
                .path("client_secret")
                .asText();
        assertThat(Stream.of(client.secret(), second).map(this::statusWith)).containsExactly(200, 200);

        String third = world.admin()
                .post(client.path() + "/secret", "{keep_old_for: 0}")
                .path("client_secret")
                .asText();
        assertThat(Stream.of(client.secret(), second, third).map(this::statusWith))
                .containsExactly(401, 401, 200);
        assertThat(world.broker().database().dump()).doesNotContain(second, third);
    }

    private int statusWith(String secret) {
        return client.postAs(client.id(), secret, "token_endpoint", Map.of("grant_type", "client_credentials"))
                .status();
    }
}
