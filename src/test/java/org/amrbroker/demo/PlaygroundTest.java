package org.amrbroker.demo;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.net.URI;
import java.util.Map;
import org.amrbroker.harness.Admin;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Reply;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The playground's pages, without a browser. */
@Tag("demo")
@QuarkusTest
@TestProfile(DemoProfile.class)
class PlaygroundTest {
    @ParameterizedTest
    @CsvSource({
        "password-and-code, Accounts Authenticator",
        "password,          Accounts",
        "press,             Accounts Button",
        "bank,              Accounts Authenticator Wallet",
        "nobody,            ''",
        "choice,            Accounts Authenticator; Accounts Button",
        "nested,            Accounts Button Authenticator; Accounts Button Wallet",
        "named,             Accounts",
        "userinfo,          Accounts Authenticator",
        "alternatives,      Accounts Authenticator",
        "range,             Accounts Authenticator",
        "recent,            Accounts Button",
        "level,             Accounts Authenticator",
        "combined,          Accounts Wallet"
    })
    void eachExampleTakesTheRouteThatItsTextDescribes(String example, String routes) {
        Document page = get("/demo?example=" + example).expect(200).html();

        assertThat(page.select("#route .bad")).isEmpty();
        assertThat(page.select("#route ol").eachText().stream()
                        .map(route -> route.replace("Example ", ""))
                        .sorted()
                        .collect(joining("; ")))
                .isEqualTo(routes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"id_token":                                   | not JSON at line 1
            []                                             | claims
            null                                           | claims
            {"id_token": {"amr_details": {"one_of": [1]}}} | claims.id_token.amr_details.one_of[0]
            </textarea><h1>                                | not JSON
            """)
    void aMalformedRequestIsExplainedAndKeptAsTyped(String claims, String problem) {
        Document page = Http.get(Http.withQuery(DemoProfile.url("/demo"), Map.of("claims", claims, "edited", "true")))
                .expect(200)
                .html();

        assertThat(page.select("#route .bad").text()).contains(problem);
        assertThat(page.select("#claims").val()).isEqualTo(claims);
    }

    @Test
    void theAdminTokenOnThePageOpensTheAdminApi() {
        String token = get("/demo").html().select("#admin-token").text();

        JsonNode issuers = new Admin(DemoProfile.url(""), token).get("/issuers");

        assertThat(Json.texts(issuers.path("items"), "/id"))
                .containsExactlyInAnyOrder("password", "code", "wallet", "key", "button");
    }

    @Test
    void aSignInCannotBeFinishedInAnotherBrowser() {
        Reply begun = Http.post(URI.create(DemoProfile.url("/demo/sign-in")), Map.of("claims", "{}"));
        String state =
                Http.decode(URI.create(begun.header("Location")).getRawQuery()).get("state");

        assertThat(get("/demo/sign-in/callback?code=x&state=" + state)
                        .expect(400)
                        .body())
                .contains("another browser");
    }

    private static Reply get(String route) {
        return Http.get(URI.create(DemoProfile.url(route)));
    }
}
