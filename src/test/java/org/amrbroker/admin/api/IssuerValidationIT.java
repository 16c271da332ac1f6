package org.amrbroker.admin.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Registered;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IssuerValidationIT {
    @AutoClose
    final World world = new World();

    final Upstream issuer = world.identity("pwd");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            issuer                     | {issuer: null}
            issuer                     | {issuer: 'not a url'}
            issuer                     | {issuer: 'http://idp.example'}
            issuer                     | {issuer: 'http://localhost.idp.example'}
            issuer                     | {issuer: 'http://127.0.0.1.idp.example'}
            issuer                     | {issuer: 'http://localhost@idp.example'}
            issuer                     | {issuer: 'https://idp.example?tenant=1'}
            issuer                     | {issuer: 'https://idp.example#top'}
            issuer                     | {issuer: 'ftp://localhost'}
            name                       | {name: 7}
            name                       | {name: 'a\\u0000b'}
            kind                       | {kind: 'ldap'}
            role                       | {role: 'admin'}
            client_id                  | {client_id: null}
            scope                      | {scope: 'email'}
            token_endpoint_auth_method | {token_endpoint_auth_method: 'tls_client_auth'}
            methods                    | {methods: ['pwd']}
            phishing_resistent         | {methods: {hwk: {phishing_resistent: true}}}
            phishing_resistant         | {methods: {hwk: {phishing_resistant: 'true'}}}
            trust_framework            | {methods: {pwd: {trust_framework: 'unheard-of', assurance_level: 'low'}}}
            assurance_level            | {methods: {pwd: {trust_framework: 'eidas', assurance_level: 'aal1'}}}
            methods.pwd                | {methods: {pwd: {assurance_level: 'low'}}}
            otp_lenght                 | {methods: {otp: {properties: {otp_lenght: 6}}}}
            otp_length                 | {methods: {otp: {properties: {otp_length: 'six'}}}}
            face_match_score           | {methods: {face: {properties: {face_match_score: 7}}}}
            link_by                    | {link_by: {claim: 'email', acount_claim: 'email'}}
            amr_map                    | {amr_map: {passwd: 7}}
            acr_map                    | {acr_map: {gold: {method: ['pwd']}}}
            acr_map                    | {acr_map: {gold: {assurance_level: 'unheard-of'}}}
            assumed_methods            | {assumed_methods: 'pwd'}
            assume_fresh               | {assume_fresh: 1}
            relays                     | {relays: [7]}
            extra_properties           | {extra_properties: {}}
            verified_claims            | {verified_claims: {trust_framework: 'de_aml'}}
            preset                     | {preset: 'unheard-of'}
            enabled                    | {enabled: 'false'}
            response_mode              | {response_mode: 'fragment'}
            authorization_parameters   | {authorization_parameters: {redirect_uri: 'https://other.example'}}
            challenge_url              | {challenge_url: 'https://kiosk.example'}
            """)
    void aBadMemberIsNamedAndNothingChanges(String member, String change) {
        JsonNode before = world.admin().get(issuer.path());
        assertThat(put(issuer, change).badMembers()).anyMatch(named -> named.contains(member));
        assertThat(world.admin().get(issuer.path())).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            role          | {role: 'identity'}
            challenge_url | {challenge_url: null}
            challenge_url | {challenge_url: 'http://kiosk.example'}
            jwks          | {jwks: null}
            jwks          | {jwks: {keys: [{kty: 'oct', k: 'c2VjcmV0'}]}}
            jwks_uri      | {jwks: null, jwks_uri: 'http://kiosk.example/keys'}
            """)
    void anEventIssuerHasRulesOfItsOwn(String member, String change) {
        assertThat(put(world.eventIssuer("face"), change).badMembers()).anyMatch(named -> named.contains(member));
    }

    @Test
    void everyBadMemberIsNamedAtOnce() {
        assertThat(put(issuer, "{role: 'admin', enabled: 3, colour: 'red', issuer: 'nowhere'}")
                        .badMembers())
                .contains("role", "enabled", "colour", "issuer");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"http://localhost:1", "http://127.0.0.1:1/realm", "http://[::1]:1", "https://127.0.0.1:1/realm/"
            })
    void plainHttpIsForLoopbackAndTheAddressIsKeptAsGiven(String iss) {
        issuer.configure("{issuer: '%s'}".formatted(iss));
        assertThat(world.admin().get(issuer.path()).path("issuer").asText()).isEqualTo(iss);
    }

    @Test
    void aPutNeverContactsTheIssuer() {
        issuer.configure("{name: 'Renamed'}");
        assertThat(issuer.server().calls()).isEmpty();
    }

    private Reply put(Registered target, String change) {
        return world.admin().send("PUT", target.path(), Json.patch(target.body(), Json.json(change)));
    }
}
