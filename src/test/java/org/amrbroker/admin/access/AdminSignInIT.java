package org.amrbroker.admin.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.amrbroker.harness.Admin;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The broker stands behind a proxy here, which ends TLS and passes on a path prefix. */
class AdminSignInIT {
    private static final String PUBLIC = "https://broker.example/sso";
    private static final String ADMIN = "{aud: 'broker-api', groups: ['owners']}";
    private static final String AUDITOR = "{aud: 'broker-api', groups: ['broker-auditor']}";

    @AutoClose
    static final StaffProvider provider = new StaffProvider();

    @AutoClose
    static final Broker broker = new Broker()
            .env("BROKER_ISSUER", PUBLIC)
            .env("BROKER_ADMIN_ROLE", "owners")
            .env("QUARKUS_OIDC_AUTH_SERVER_URL", provider.url())
            .env("QUARKUS_OIDC_TOKEN_AUDIENCE", "broker-api")
            .env("QUARKUS_OIDC_CLIENT_ID", StaffProvider.CLIENT_ID)
            .env("QUARKUS_OIDC_CREDENTIALS_SECRET", "secret")
            .start();

    final Browser browser = new Browser().via(broker);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {aud: 'broker-api', groups: ['owners']}                           | 200
            {aud: 'broker-api', realm_access: {roles: ['owners']}}            | 200
            {aud: 'broker-api', groups: ['broker-admin']}                     | 403
            {aud: 'broker-api', groups: ['a'], realm_access: {roles: ['owners']}} | 200
            {aud: 'broker-api'}                                               | 403
            {aud: 'console', groups: ['owners']}                              | 401
            {groups: ['owners']}                                              | 401
            {aud: 'broker-api', groups: ['owners'], exp: 1000}                | 401
            {aud: 'broker-api', groups: ['owners'], iss: 'https://x.example'} | 401
            """)
    void aTokenNeedsTheAudienceAndARole(String claims, int status) {
        as(claims).send("GET", "/issuers", null).expect(status);
    }

    @Test
    void aTokenNeedsTheProvidersSignature() {
        assertThat(List.of(Signer.OTHER.with("{kid: 'usual'}").sign("JWT", provider.claims(ADMIN)), "opaque", "a.b.c"))
                .extracting(token -> new Admin(broker.url(), token)
                        .send("GET", "/issuers", null)
                        .status())
                .containsOnly(401);
    }

    @Test
    void aChangeIsRecordedUnderTheAdministratorsName() {
        as(ADMIN).put("/trust-frameworks/mine", "{levels: ['one']}");

        assertThat(as(AUDITOR)
                        .get("/changes?subject=trust-frameworks/mine")
                        .at("/items/0/actor")
                        .asText())
                .isEqualTo("demo.operator <u1>");
    }

    @ParameterizedTest
    @CsvSource({
        "POST, /explain, 400", "PUT, /clients/x, 403", "DELETE, /clients/x, 403", "POST, /issuers/x/check, 403",
        "POST, /keys/rotate, 403", "POST, /config?dry_run=true, 403", "DELETE, /accounts/x, 403",
                "PUT, /accounts/x/links/y, 403"
    })
    void anAuditorMayExplainAndChangeNothing(String method, String path, int status) {
        as(AUDITOR).send(method, path, "{}").expect(status);
    }

    @Test
    void clientsCredentialsAreLeftAlone() {
        try (World world = new World(broker)) {
            Tokens tokens =
                    world.client(world.identity("pwd")).signIn(Ask.NOTHING).tokens();

            assertThat(tokens.userInfo().path("sub").asText()).isEqualTo(tokens.sub());
        }
    }

    @Test
    void aClientsTokenIsNoAdminTokenEvenIfTheBrokerIsItsOwnProvider() {
        try (Broker own = new Broker();
                World world = new World(own)) {
            own.env("QUARKUS_OIDC_AUTH_SERVER_URL", own.url())
                    .env("QUARKUS_OIDC_ROLES_ROLE_CLAIM_PATH", "scope")
                    .env("BROKER_ADMIN_ROLE", "openid")
                    .start();
            Client client = world.client(world.identity("pwd"))
                    .configure("{access_token_format: 'jwt', audience: '" + own.url() + "/admin'}");

            new Admin(own.url(), client.signIn(Ask.NOTHING).tokens().accessToken())
                    .send("GET", "/clients", null)
                    .expect(401);
        }
    }

    @Test
    void theConsoleIsEnteredThroughTheProviderAndKeepsToThePrefix() {
        Reply overview = enter("{groups: ['owners']}").expect(200);

        assertThat(overview.uri()).hasToString(PUBLIC + "/admin");
        assertThat(overview.html().select("footer").text()).contains("demo.operator <u1>");
        assertThat(overview.html().select("a[href^=/], link").eachAttr("href"))
                .isNotEmpty()
                .allMatch(link -> link.startsWith("/sso/"));
    }

    @Test
    void theConsolesCookieIsTheOnlyOneLeftByTheCodeFlow() {
        provider.signsIn("{groups: ['owners']}");

        Stream<String> cookies = browser.open(URI.create(PUBLIC + "/admin/sign-in/provider")).history().stream()
                .skip(1)
                .flatMap(reply -> reply.headers().allValues("Set-Cookie").stream());

        assertThat(cookies.filter(cookie -> !cookie.contains("Max-Age=0")))
                .singleElement()
                .asString()
                .startsWith("__Host-amr-console")
                .contains("Secure", "HTTPOnly");
    }

    @Test
    void someoneWithoutARoleDoesNotGetIntoTheConsole() {
        assertThat(enter("{}").refusal()).contains("neither the administrator's nor the auditor's role");
        browser.get(URI.create(PUBLIC + "/admin")).expect(303);
    }

    @Test
    void aCallbackThatThisBrowserDidNotAskForIsRefused() {
        browser.get(URI.create(PUBLIC + "/admin/sign-in/provider?code=code&state=x"))
                .expect(403);
    }

    @Test
    void anAuditorsConsoleIsReadOnly() {
        enter("{groups: ['broker-auditor']}").expect(200);
        URI explain = URI.create(PUBLIC + "/admin/explain");
        Map<String, String> form = Map.of(
                "form_token",
                browser.get(explain).html().select("[name=form_token]").val(),
                "id",
                "x",
                "members",
                "{\"levels\": [\"a\"]}");

        assertThat(browser.post(explain, form).expect(400).html().text()).contains("enabled client");
        assertThat(browser.post(URI.create(PUBLIC + "/admin/trust-frameworks/_new"), form)
                        .refusal())
                .contains("needs an administrator");
        assertThat(List.of("/presets", "/presets/okta", "/clients/_new", "/trust-frameworks/eidas", "/saml"))
                .allSatisfy(page -> assertThat(browser.get(URI.create(PUBLIC + "/admin" + page))
                                .html()
                                .select("main > form, textarea"))
                        .isEmpty());
    }

    private Reply enter(String claims) {
        provider.signsIn(claims);
        return browser.open(URI.create(PUBLIC + "/admin/sign-in/provider")).page();
    }

    private static Admin as(String claims) {
        return new Admin(broker.url(), Signer.USUAL.sign("JWT", provider.claims(claims)));
    }
}
