package org.amrbroker.provider;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiscoveryIT {
    @AutoClose
    final World world = new World();

    final Broker broker = world.broker();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            response_types_supported                    | code
            response_modes_supported                    | query form_post
            grant_types_supported                       | authorization_code refresh_token client_credentials urn:ietf:params:oauth:grant-type:device_code
            subject_types_supported                     | public pairwise
            code_challenge_methods_supported            | S256
            id_token_signing_alg_values_supported       | RS256 PS256 ES256
            token_endpoint_auth_methods_supported       | client_secret_basic client_secret_post private_key_jwt none
            scopes_supported                            | openid profile email address phone offline_access amr_details
            """)
    void itListsExactlyWhatWorks(String member, String values) {
        assertThat(listed(member)).containsExactlyInAnyOrder(values.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "claims_parameter_supported",
                "request_parameter_supported",
                "authorization_response_iss_parameter_supported",
                "backchannel_logout_supported",
                "backchannel_logout_session_supported",
                "amr_details_request_supported"
            })
    void itAnnouncesEachFeature(String flag) {
        assertThat(broker.discovery().path(flag).booleanValue()).isTrue();
    }

    @Test
    void itPromisesNothingUnsignedAndNoFetching() {
        assertThat(broker.discovery().path("request_uri_parameter_supported").asBoolean(true))
                .isFalse();
        assertThat(listed("request_object_signing_alg_values_supported"))
                .contains("RS256")
                .doesNotContain("none", "HS256");
        assertThat(listed("token_endpoint_auth_signing_alg_values_supported"))
                .contains("RS256")
                .doesNotContain("none", "HS256");
        assertThat(listed("claims_supported"))
                .contains("sub", "amr", "acr", "auth_time", "amr_details", "txn", "email", "place_of_birth");
    }

    @Test
    void addressesComeFromTheSettingAndNotFromTheRequest() {
        JsonNode metadata = Http.get(
                        URI.create(broker.url().replace(Loopback.HOST, "localhost")
                                + "/.well-known/oauth-authorization-server"),
                        "X-Forwarded-Host",
                        "other.example",
                        "Forwarded",
                        "host=other.example;proto=https")
                .expect(200)
                .json();
        assertThat(metadata).isEqualTo(broker.discovery());
        assertThat(metadata.path("issuer").asText()).isEqualTo(broker.issuer());
        assertThat(Json.names(metadata))
                .filteredOn(name -> name.endsWith("_endpoint") || name.endsWith("_uri"))
                .hasSize(9)
                .allMatch(name -> metadata.path(name).asText().startsWith(broker.issuer() + "/"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/.well-known/openid-configuration", "/jwks"})
    void itMayBeCachedAndReadByAnyPage(String path) {
        Reply reply = broker.get(path, "Origin", "https://any.example").expect(200);
        assertThat(reply.header("Content-Type")).contains("json");
        assertThat(reply.header("Cache-Control")).containsPattern("max-age=[1-9]");
        assertThat(reply.header("Access-Control-Allow-Origin")).isIn("*", "https://any.example");
    }

    @Test
    void theKeysArePublicAndEachHasItsOwnId() {
        JsonNode keys = broker.get("/jwks").json().path("keys");
        assertThat(Json.texts(keys, "/kid"))
                .isNotEmpty()
                .doesNotHaveDuplicates()
                .doesNotContain("");
        assertThat(keys)
                .allSatisfy(key -> assertThat(Json.names(key)).doesNotContain("d", "p", "q", "dp", "dq", "qi", "k"));
    }

    @Test
    void theDraftsParametersFollowTheEnabledIssuers() {
        String framework = world.put("trust-frameworks", "{levels: ['tin', 'zinc', 'iron']}");
        Upstream issuer = world.upstream(
                "{methods: {vbm: {trust_framework: '%s', assurance_level: 'zinc', properties: {vbm_policy_id: 'voices-1'}}}}"
                        .formatted(framework));

        assertThat(listed("amr_identifiers_supported")).contains("vbm");
        assertThat(listed("vbm_properties_supported")).contains("vbm_recognition_algorithm", "vbm_policy_id");
        assertThat(listed("vbm_policy_id_values_supported")).containsExactly("voices-1");
        assertThat(listed("trust_framework_values_supported")).contains(framework);
        assertThat(listed("assurance_level_values_supported"))
                .contains("tin", "zinc")
                .doesNotContain("iron");
        assertThat(listed("location_types_supported")).contains("ip_address", "country");

        issuer.configure("{enabled: false}");
        assertThat(broker.discovery().toString()).doesNotContain("vbm", framework, "zinc");
    }

    private List<String> listed(String member) {
        return Json.texts(broker.discovery().path(member));
    }
}
