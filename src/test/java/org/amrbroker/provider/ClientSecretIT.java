package org.amrbroker.provider;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientSecretIT {
    private static final String REFERENCE = "\\(reference \\w+\\)";

    @AutoClose
    final World world = new World();

    final Client client = world.client(world.identity("pwd"));

    @ParameterizedTest
    @ValueSource(strings = {"client_secret_basic", "client_secret_post"})
    void aSecretMayHoldAnyCharacters(String method) {
        client.configure(
                "{token_endpoint_auth_method: '%s', client_secret: 'a long one with: + and %%2B & = / and more'}"
                        .formatted(method));
        assertThat(client.signIn(Ask.NOTHING).tokens().amr()).containsExactly("pwd");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "token_endpoint",
                "pushed_authorization_request_endpoint",
                "introspection_endpoint",
                "revocation_endpoint"
            })
    void everyBackChannelEndpointChecksIt(String endpoint) {
        SignIn signIn = client.signIn(Ask.NOTHING);
        Map<String, String> form = signIn.tokenRequest();
        form.put("token", "any");
        Reply wrong = client.postAs(client.id(), "wrong", endpoint, form);

        assertThat(wrong.error(401)).isEqualTo("invalid_client");
        assertThat(wrong.header("WWW-Authenticate")).startsWith("Basic");
        assertThat(client.postAs("unheard-of", client.secret(), endpoint, form)
                        .body()
                        .replaceFirst(REFERENCE, ""))
                .isEqualTo(wrong.body().replaceFirst(REFERENCE, ""));
        form.put("client_id", client.id());
        assertThat(Http.post(client.endpoint(endpoint), form).error(401)).isEqualTo("invalid_client");
        signIn.redeem().expect(200);
    }

    @Test
    void aClientUsesOnlyItsRegisteredWay() {
        Map<String, String> form = client.signIn(Ask.NOTHING).tokenRequest();
        Map<String, String> posted = new HashMap<>(form);
        posted.putAll(Map.of("client_id", client.id(), "client_secret", client.secret()));
        assertThat(Http.post(client.endpoint("token_endpoint"), posted).error(401))
                .isEqualTo("invalid_client");
        assertThat(client.post("token_endpoint", posted).error(400, 401)).isIn("invalid_request", "invalid_client");

        client.configure("{token_endpoint_auth_method: 'client_secret_post'}");
        assertThat(client.postAs(client.id(), client.secret(), "token_endpoint", form)
                        .error(401))
                .isEqualTo("invalid_client");
    }

    @Test
    void theFormCannotNameAnotherClientThanTheHeader() {
        Map<String, String> form = client.signIn(Ask.NOTHING).tokenRequest();
        form.put("client_id", world.client().id());
        assertThat(client.post("token_endpoint", form).error(400, 401)).isIn("invalid_request", "invalid_client");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Basic",
                "Basic !!!",
                "Basic bm8tY29sb24=",
                "Basic JXp6OiV6eg==",
                "Basic AAA6AAA=",
                "Bearer token"
            })
    void aMalformedHeaderIsAnInvalidClient(String header) {
        Reply reply = Http.send(
                "POST",
                client.endpoint("token_endpoint"),
                "grant_type=authorization_code&code=a",
                "Content-Type",
                Http.FORM,
                "Authorization",
                header);
        assertThat(reply.error(401)).isEqualTo("invalid_client");
    }
}
