package org.amrbroker.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.util.Map;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Keycloak;
import org.amrbroker.harness.Navigation;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("products")
class MovingFromKeycloakIT {
    private static final String ADA = "5d1c7a0e-7f0b-4c57-9d55-3f6f0f0c8a11";
    private static final String BO = "9a3e2b64-1c1d-4f3a-8b7e-6d2c5e4f7b22";
    private static final String REALM = """
            {realm: 'staff', enabled: true, roles: {realm: [{name: 'staff'}]},
             clients: [{clientId: 'broker', secret: 'demo-client-secret', redirectUris: ['%1$s/callback/keycloak'],
               attributes: {'backchannel.logout.url': '%1$s/backchannel-logout/keycloak', 'backchannel.logout.session.required': 'true',
                            'post.logout.redirect.uris': '%1$s/logout/callback'},
               protocolMappers: [{name: 'roles', protocol: 'openid-connect', protocolMapper: 'oidc-usermodel-realm-role-mapper',
                 config: {'claim.name': 'realm_access.roles', multivalued: 'true', 'id.token.claim': 'true'}}]}],
             users: [%2$s, %3$s]}""";
    private static final String USER = """
            {id: '%s', username: '%2$s', enabled: true, firstName: 'Demo', lastName: 'User', email: '%2$s@people.example',
             emailVerified: true, realmRoles: ['staff'], credentials: [{type: 'password', value: 'demo-password'}]}""";

    @AutoClose
    static final Keycloak keycloak = new Keycloak();

    @AutoClose
    static final World world = new World();

    static final String iss = keycloak.issuer("staff");
    static final String base = iss.replace("/realms/staff", "");
    static Client client;

    final Browser browser = new Browser();

    @BeforeAll
    static void followTheGuide() {
        keycloak.program()
                .env(Map.of("KC_BOOTSTRAP_ADMIN_USERNAME", "admin", "KC_BOOTSTRAP_ADMIN_PASSWORD", "admin-password"));
        keycloak.startWith(Json.json(
                        REALM.formatted(world.broker().issuer(), USER.formatted(ADA, "ada"), USER.formatted(BO, "bo")))
                .toString());
        Recipe recipe = Recipe.of("moving-from-keycloak.md", world.broker()).with("http://127.0.0.1:8180", base);
        Map<String, String> env = Map.of(
                "BROKER_ADMIN_TOKEN",
                world.admin().token(),
                "KEYCLOAK_PASSWORD",
                "admin-password",
                "CLIENT_SECRET",
                "demo-client-secret");
        Program.run(env, "sh", "-ec", recipe.block("sh", "/admin/v1/issuers/"));
        world.deleteAfterwards("/issuers/keycloak");
        Program.run(env, "sh", "-ec", recipe.block("sh", "/admin/v1/accounts/"));
        client = world.client().refreshing().configure("{issuers: ['keycloak'], release: {claims: ['groups']}}");
    }

    @Test
    void aPersonKeepsTheirSubAndRolesAndSigningOutAtEitherEndsBoth() {
        Tokens tokens = signIn("ada", Ask.NOTHING);
        assertThat(tokens.sub()).isEqualTo(ADA);
        assertThat(Json.texts(tokens.claims().path("groups"))).contains("staff");

        browser.open(URI.create(iss + "/protocol/openid-connect/logout"))
                .press("[name=confirmLogout]")
                .follow();
        await().until(() -> client.userInfo(tokens.accessToken()).status() == 401);

        assertThat(signIn("ada", Ask.NOTHING).logOut(browser).page().html().text())
                .contains("You are signed out");
        assertThat(client.signIn(browser, Ask.NOTHING).page().html().select("[name=password]"))
                .hasSize(1);
    }

    @Test
    void disablingAPersonEndsTheirOfflineTokenAtTheNextRecheck() {
        Tokens tokens = signIn("bo", Ask.param("scope", "openid offline_access"));
        age();
        Tokens rechecked = tokens.refresh();

        String admin = Http.post(
                        URI.create(base + "/realms/master/protocol/openid-connect/token"),
                        Map.of(
                                "grant_type",
                                "password",
                                "client_id",
                                "admin-cli",
                                "username",
                                "admin",
                                "password",
                                "admin-password"))
                .json()
                .path("access_token")
                .asText();
        Http.send(
                        "PUT",
                        URI.create(base + "/admin/realms/staff/users/" + BO),
                        "{\"enabled\": false}",
                        "Authorization",
                        "Bearer " + admin,
                        "Content-Type",
                        "application/json")
                .expect(204);
        age();
        assertThat(client.refresh(rechecked.refreshToken()).error(400)).isEqualTo("invalid_grant");
        rechecked.assertEnded();
    }

    private Tokens signIn(String user, Ask ask) {
        SignIn signIn = client.signIn(browser, ask);
        String action = signIn.page().expect(200).html().expectFirst("form").attr("action");
        signIn.tab()
                .goTo(new Navigation(URI.create(action), Map.of("username", user, "password", "demo-password"), false));
        return signIn.follow().tokens();
    }

    private static void age() {
        world.broker()
                .database()
                .update(
                        "UPDATE upstream_sessions SET checked_at = checked_at - interval '1 hour' WHERE issuer = 'keycloak'");
    }
}
