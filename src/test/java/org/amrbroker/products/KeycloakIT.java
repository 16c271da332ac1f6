package org.amrbroker.products;

import static org.assertj.core.api.Assertions.assertThat;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.security.InvalidKeyException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import javax.crypto.spec.SecretKeySpec;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Keycloak;
import org.amrbroker.harness.Navigation;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.apache.commons.codec.binary.Base32;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("products")
class KeycloakIT {
    private static final String TOTP_KEY = "DEMODEMODEMODEMODEMODEMODEMODEMO";

    @AutoClose
    final Keycloak keycloak = new Keycloak();

    @AutoClose
    final World world = new World();

    final String iss = keycloak.issuer("staff");
    final Recipe recipe = Recipe.of("keycloak.md", world.broker()).with("http://127.0.0.1:8180/realms/staff", iss);
    final Browser browser = new Browser();

    @Test
    void theTokenNamesPasswordAndCodeWithKeycloaksIssuerAndTime() throws InvalidKeyException {
        assertThat(recipe.block("sh", "start-dev")).contains(Keycloak.ARTIFACT);
        keycloak.startWith(recipe.block("json", "\"realm\""));
        recipe.register();
        world.deleteAfterwards("/issuers/keycloak");
        JsonNode check = world.admin().post("/issuers/keycloak/check", "{}");
        assertThat(check.path("ok").asBoolean()).as("%s", check).isTrue();
        Client client = world.client().configure("{issuers: ['keycloak']}");

        Instant begun = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        SignIn signIn = client.signIn(browser, Ask.param("scope", "openid email amr_details"));
        submit(signIn, Map.of("username", "demo", "password", "demo-password"));
        var key = new SecretKeySpec(new Base32().decode(TOTP_KEY), "HmacSHA1");
        submit(
                signIn,
                Map.of(
                        "otp",
                        new TimeBasedOneTimePasswordGenerator().generateOneTimePasswordString(key, Instant.now())));
        Tokens tokens = signIn.tokens();

        assertThat(tokens.amr()).containsExactlyInAnyOrder("pwd", "otp", "mfa");
        assertThat(Json.texts(tokens.details(), "/amr_metadata/iss")).containsExactly(iss, iss);
        assertThat(Instant.parse(tokens.metadata("pwd").path("time").asText())).isBetween(begun, Instant.now());
        assertThat(tokens.metadata("pwd").has("time_estimated")).isFalse();
        assertThat(tokens.properties("otp")).isEqualTo(Json.json("{otp_length: 6, otp_algorithm: 'TOTP'}"));
        assertThat(tokens.userInfo().path("email").asText()).isEqualTo(World.EMAIL);

        // A new hop, which Keycloak answers from its own session, reports the same methods at the same time.
        Tokens again = client.signIn(browser, Ask.essential("pwd", "otp").with("prompt", "select_account"))
                .tokens();
        assertThat(again.hopOutcomes()).containsExactly("succeeded");
        assertThat(again.metadata("pwd")).isEqualTo(tokens.metadata("pwd"));
        assertThat(again.metadata("otp")).isEqualTo(tokens.metadata("otp"));
    }

    private static void submit(SignIn signIn, Map<String, String> fields) {
        String action = signIn.page().expect(200).html().expectFirst("form").attr("action");
        signIn.tab().goTo(new Navigation(URI.create(action), fields, false));
        signIn.follow();
    }
}
