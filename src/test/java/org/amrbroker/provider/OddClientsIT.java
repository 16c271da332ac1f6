package org.amrbroker.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Pattern;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clients that bend the specifications harmlessly. */
class OddClientsIT {
    static final String PUBLIC = "token_endpoint_auth_method: 'none', client_secret: null";

    @AutoClose
    final World world = new World();

    final Upstream staff = world.identity("pwd");
    final Client client = world.client(staff).refreshing();

    @Test
    void unescapedCharactersInAQueryAreRead() throws IOException {
        String query = Http.encode(client.begin(new Browser(), Ask.DETAILS.with("login_hint", "a|b^{c}\"`é"))
                .request());

        String answer = raw(
                "GET /authorize?"
                        + Pattern.compile("%(7B|7D|22|7C|5E|60|C3|A9)")
                                .matcher(query)
                                .replaceAll(found -> Character.toString(Integer.parseInt(found.group(1), 16))),
                "");

        assertThat(answer).startsWith("HTTP/1.1 303").contains("login_hint=a%7Cb%5E%7Bc%7D%22%60%C3%A9");
    }

    @ParameterizedTest
    @CsvSource({
        "/authorize?a=100%zz, 0, 0, 400, percent-encoding",
        "/authorize?a=b c, 0, 0, 400, space",
        "/authorize?a=, 130000, 0, 414, 112 KiB",
        "/authorize, 0, 100000, 431, cookies"
    })
    void whatCannotBeReadIsToldWhy(String target, int padding, int cookieBytes, int status, String cause)
            throws IOException {
        String answer = raw("GET " + target + "x".repeat(padding), "Cookie: a=" + "x".repeat(cookieBytes) + "\r\n");

        assertThat(answer).contains(" " + status + " ", cause, "frame-ancestors");
    }

    @Test
    void anIgnoredScopeIsIgnoredAgainAtRefresh() {
        Tokens tokens = client.signIn(Ask.param("scope", "openid groups")).tokens();

        Reply refreshed = client.post(
                "token_endpoint",
                Map.of(
                        "grant_type",
                        "refresh_token",
                        "refresh_token",
                        tokens.refreshToken(),
                        "scope",
                        "openid groups"));

        assertThat(refreshed.expect(200).json().path("scope").asText()).isEqualTo("openid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            client_secret: 'a+b/c=100%:d'                            | a+b/c=100%:d | 200
            client_secret: 'a+b/c=100%:d'                            | a b/c=100%:d | 401
            client_secret: 'a+b/c=100%:d'                            | ``           | 401
            token_endpoint_auth_method: 'none', client_secret: null  | ``           | 200
            token_endpoint_auth_method: 'none', client_secret: null  | anything     | 401
            """)
    void basicNeedsNoFormEncoding(String members, String secret, int status) {
        String form = Http.encode(client.configure("{" + members + "}")
                        .signIn(Ask.NOTHING)
                        .tokenRequest()) + "&resource=a:&resource=b:";
        String basic = "Basic " + Base64.getEncoder().encodeToString((client.id() + ":" + secret).getBytes(UTF_8));

        Http.send("POST", client.endpoint("token_endpoint"), form, "Content-Type", Http.FORM, "Authorization", basic)
                .expect(status);
    }

    @Test
    void aPreflightMayAskForAnyHeader() {
        Reply reply = Http.send(
                "OPTIONS",
                client.endpoint("token_endpoint"),
                null,
                "Origin",
                "https://app.example",
                "Access-Control-Request-Headers",
                "x-own,dpop");

        assertThat(reply.expect(204).header("Access-Control-Allow-Headers")).contains("Authorization", "x-own,dpop");
    }

    @Test
    void aPublicClientMayUseAnyPortOfLocalhostAlsoAfterLogout() {
        client.configure(
                "{%s, redirect_uris: ['http://localhost/back'], post_logout_redirect_uris: ['http://localhost/bye']}"
                        .formatted(PUBLIC));

        assertThat(client.signIn(Ask.param("redirect_uri", "http://localhost:53117/back"))
                        .outcome())
                .isEqualTo("code");
        assertThat(world.broker()
                        .get("/logout?client_id=" + client + "&post_logout_redirect_uri=http://localhost:53117/bye")
                        .header("Location"))
                .isEqualTo("http://localhost:53117/bye");
    }

    @ParameterizedTest
    @CsvSource({
        "notes://back, 200",
        "https://my_app.example:8443/back, 200",
        "JavaScript://back, 400",
        "data:text, 400",
        "http://app.example/back, 400",
        "https://a@my_app.example/, 400"
    })
    void aPublicClientsAddressMayHaveAnAppsSchemeOrAnUnderscore(String uri, int status) {
        world.admin()
                .send("PUT", client.path(), Json.json("{%s, redirect_uris: ['%s']}".formatted(PUBLIC, uri)))
                .expect(status);
    }

    private String raw(String line, String headers) throws IOException {
        try (Socket socket =
                new Socket(Loopback.ADDRESS, URI.create(world.broker().url()).getPort())) {
            socket.setSoTimeout(20_000);
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\nHost: broker\r\nConnection: close\r\n" + headers + "\r\n")
                            .getBytes(StandardCharsets.ISO_8859_1));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
