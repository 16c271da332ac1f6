package org.amrbroker.products;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Chromium;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Keycloak;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("products")
class ConsoleThroughKeycloakIT {
    private static final String REALM = """
            {realm: 'operators', enabled: true, roles: {realm: [{name: 'broker-admin'}, {name: 'broker-auditor'}]},
             clients: [{clientId: 'console', secret: 'secret-of-the-console', redirectUris: ['%s/admin/sign-in/provider'],
                protocolMappers: [{name: 'roles', protocol: 'openid-connect', protocolMapper: 'oidc-usermodel-realm-role-mapper',
                    config: {'claim.name': 'realm_access.roles', multivalued: 'true', 'id.token.claim': 'true'}}]}],
             users: [%s, %s]}""";
    private static final String USER = """
            {username: '%1$s', enabled: true, email: '%1$s@people.example', firstName: 'Demo', lastName: 'User',
             realmRoles: ['%1$s'], credentials: [{type: 'password', value: 'demo-password'}]}""";

    @AutoClose
    final Keycloak keycloak = new Keycloak();

    @AutoClose
    final Broker broker = new Broker();

    @AutoClose
    final Chromium chromium = new Chromium();

    @Test
    void anAdministratorChangesARuleUnderTheirNameAndAnAuditorOnlyReadsIt() {
        keycloak.startWith(Json.json(
                        REALM.formatted(broker.url(), USER.formatted("broker-admin"), USER.formatted("broker-auditor")))
                .toString());
        broker.env("QUARKUS_OIDC_AUTH_SERVER_URL", keycloak.issuer("operators"))
                .env("QUARKUS_OIDC_CLIENT_ID", "console")
                .env("QUARKUS_OIDC_CREDENTIALS_SECRET", "secret-of-the-console")
                .start();

        Page administrator = signIn("broker-admin", "/trust-frameworks/_new");
        administrator.fill("[name=id]", "metals");
        administrator.click("[value=save]");
        assertThat(broker.admin().get("/changes").at("/items/0/actor").asText()).startsWith("broker-admin <");

        Page auditor = signIn("broker-auditor", "/trust-frameworks/metals");
        assertThat(auditor.innerText("main")).contains("levels", "read-only");
        assertThat(auditor.locator("main > form").count()).isZero();
    }

    private Page signIn(String user, String link) {
        Page page = chromium.desktop();
        page.navigate(broker.url() + "/admin" + link);
        page.getByText("Sign in with your organisation").click();
        page.fill("#username", user);
        page.fill("#password", "demo-password");
        page.click("#kc-login");
        page.waitForURL(broker.url() + "/admin" + link);
        return page;
    }
}
