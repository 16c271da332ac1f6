package org.amrbroker.upstream.oidc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Withdrawals;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.Reply;
import org.amrbroker.registry.body.IssuerBody;
import org.amrbroker.registry.body.Known;
import org.amrbroker.registry.member.Members;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetadataTest {
    @ParameterizedTest
    @CsvSource({
        "https://idp.example, https://tokens.example/token, true",
        "https://idp.example, http://127.0.0.1:9000/token, false",
        "http://localhost:1, http://127.0.0.1:2/token, true",
        "http://localhost:1, http://tokens.example/token, false"
    })
    void onlyAnIssuerOnLoopbackMayNameAPlainHttpEndpoint(String iss, String endpoint, boolean taken) {
        ObjectNode body = Json.object().put("issuer", iss).put("client_id", "broker");
        Issuer issuer = Members.read(
                body,
                new ArrayList<>(),
                members -> new IssuerBody(List.of(new OidcKind()))
                        .read(
                                "idp",
                                members,
                                "sealed",
                                Withdrawals.NONE,
                                new Known(Map.of(), id -> true, name -> true, false)));
        ObjectNode document = Json.object().put("issuer", iss).put("token_endpoint", endpoint);
        document.put("authorization_endpoint", iss + "/authorize").put("jwks_uri", iss + "/jwks");
        Reply reply = new Reply(Metadata.urlOf(issuer), 200, null, document.toString());

        if (taken) {
            assertThat(Metadata.read(issuer, reply).tokenEndpoint()).isEqualTo(endpoint);
        } else {
            assertThatThrownBy(() -> Metadata.read(issuer, reply))
                    .isInstanceOf(CallFailure.class)
                    .hasMessageContaining("token_endpoint");
        }
    }
}
