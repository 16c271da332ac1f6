package org.amrbroker.registry.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Json;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.RuleSchemas;
import org.amrbroker.upstream.event.EventKind;
import org.amrbroker.upstream.oidc.OidcKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
    private static final String SAMPLE = "issuers:\n  gov:\n    name: 'Identificação'\n    client_id: 00123\n";
    private static final Map<String, String> ENVIRONMENT =
            Map.of("FLAG", "false", "DIGITS", "300", "TRICKY", "x\nenabled: true # ${FLAG}", "NOTHING", "null");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            client_id: 00123                                  | {client_id: '00123'}
            client_secret: 1.10                               | {client_secret: '1.10'}
            name: no                                          | {name: 'no'}
            name: true                                        | {name: 'true'}
            name: 2026-01-31                                  | {name: '2026-01-31'}
            levels: [1, 2]                                    | {levels: ['1', '2']}
            acr_map: {2: {assurance_level: 2}}                | {acr_map: {'2': {assurance_level: '2'}}}
            authorization_parameters: {enabled: true}         | {authorization_parameters: {enabled: 'true'}}
            enabled: False                                    | {enabled: false}
            enabled: no                                       | {enabled: false}
            enabled: 'false'                                  | {enabled: 'false'}
            rank: -5                                          | {rank: -5}
            rank: 010                                         | {rank: '010'}
            release: {identifying: true}                      | {release: {identifying: true}}
            methods: {pwd: }                                  | {methods: {pwd: null}}
            methods: {hwk: {phishing_resistant: true}}        | {methods: {hwk: {phishing_resistant: true}}}
            methods: {otp: {properties: {otp_length: 6}}}     | {methods: {otp: {properties: {otp_length: 6}}}}
            methods: {pwd: {properties: {pwd_policy_id: 7}}}  | {methods: {pwd: {properties: {pwd_policy_id: '7'}}}}
            methods: {pwd: {properties: {a: 7, b: no}}}       | {methods: {pwd: {properties: {a: 7, b: 'no'}}}}
            require: {amr_properties: {otp_length: {min: 6}}} | {require: {amr_properties: {otp_length: {min: 6}}}}
            require: {amr_metadata: {time: {max_age: 60}}}    | {require: {amr_metadata: {time: {max_age: 60}}}}
            require: {amr_metadata: {assurance_level: {min: 2}}}     | {require: {amr_metadata: {assurance_level: {min: '2'}}}}
            require: {amr_metadata: {location: {country: {value: NO}}}} | {require: {amr_metadata: {location: {country: {value: 'NO'}}}}}
            enabled: ${FLAG}                                  | {enabled: false}
            default_max_age: "${DIGITS}"                      | {default_max_age: 300}
            client_id: ${DIGITS}                              | {client_id: '300'}
            name: ${NOTHING}                                  | {name: 'null'}
            name: a ${TRICKY}                                 | {name: 'a x\\nenabled: true # ${FLAG}'}
            name: $${FLAG} $5                                 | {name: '${FLAG} $5'}
            <<: {name: a, rank: 1}                            | {name: 'a', rank: 1}
            """)
    void aScalarHasTheTypeOfItsMember(String member, String expected) {
        String section = member.contains("rank")
                ? "acr_classes"
                : member.matches("(release|require|default_).*") ? "clients" : "issuers";

        assertThat(body(section + ":\n  x:\n    " + member)).isEqualTo(Json.json(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        clients | require:                                     | require
        clients | issuers:                                     | issuers
        clients | enabled:                                     | enabled
        clients | default_max_age:                             | default_max_age
        clients | subject_type:                                | subject_type
        clients | require: {amr_metadata: {assurance_level: }} | require.amr_metadata.assurance_level
        clients | client_secret: #hidden                       | client_secret
        clients | client_secret: &hidden                       | client_secret
        issuers | role:                                        | role
        issuers | tenants:                                     | tenants
        issuers | acr_map: {gold: {assurance_level: }}         | acr_map.gold.assurance_level
        issuers | verified_claims: {claims: }                  | verified_claims.claims
        """)
    void aBlankThatWouldAllowMoreIsAFault(String section, String member, String named) {
        assertThatThrownBy(() -> body(section + ":\n  x:\n    " + member))
                .hasMessageContaining("line 3: " + section + ".x." + named + " has nothing after it")
                .hasMessageNotContaining("hidden");
    }

    @Test
    void aHarmlessBlankAndAWrittenNullAreAbsent() {
        assertThat(body("clients:\n  x:\n    client_name:\n    require: null\n    issuers: ~"))
                .isEqualTo(Json.json("{client_name: null, require: null, issuers: null}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"$FLAG", "'$FLAG'", "$(FLAG)", "'%FLAG%'"})
    void aSecretThatNamesASetVariableInAnotherWayAsksForBraces(String secret) {
        assertThatThrownBy(() -> body("clients:\n  x:\n    client_secret: " + secret))
                .hasMessageContainingAll("x.client_secret", "${FLAG}");
        assertThat(body("clients:\n  x:\n    client_secret: $UNSET")).isEqualTo(Json.json("{client_secret: '$UNSET'}"));
    }

    @Test
    void aCommentInJsonIsPassedOver() {
        assertThat(
                        body(
                                "// from staging\n{\"clients\": { /* the\n\"till\" */ \"x\": {\"client_name\": \"a // b /* c */\"}}} // end"))
                .isEqualTo(Json.json("{client_name: 'a // b /* c */'}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void itReadsTheSameHoweverItWasSaved(String encoding) {
        assertThat(List.of(
                        SAMPLE,
                        "\uFEFF" + SAMPLE,
                        SAMPLE.replace(' ', '\u00a0'),
                        SAMPLE.replace("\n", " \t\u00a0\r\n"),
                        "\r" + SAMPLE.replace('\n', '\r')))
                .extracting(text -> body(text.getBytes(Charset.forName(encoding))))
                .containsOnly(Json.object("{name: 'Identificação', client_id: '00123'}"));
    }

    @Test
    void jsonMayHaveTabsAndEveryEscape() {
        assertThat(body("{\n\t\"clients\":{\"x\":\t{\"name\":\"a\\/\\ud83d\\ude00\",\"enabled\":true}}\n}"))
                .isEqualTo(Json.json("{name: 'a/😀', enabled: true}"));
    }

    @Test
    void aSecretCanComeFromAFile() throws IOException {
        Files.writeString(folder.resolve("secret"), "s3cret\r\n");

        assertThat(body("clients:\n  x:\n    client_secret: ${file:secret}"))
                .isEqualTo(Json.json("{client_secret: 's3cret'}"));
    }

    @Test
    void aLegacyCodePageIsNotGuessedAt() {
        assertThatThrownBy(() -> body(SAMPLE.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContainingAll("line 3", "UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name: again                     | line 4: issuers.x.name is a duplicate of the key on line 3
            client_secret: ${UNSET}         | line 4: issuers.x.client_secret needs the environment variable UNSET
            client_secret: ${file:absent}   | line 4: issuers.x.client_secret needs the file absent
            client_secret: a${hidden-       | line 4: issuers.x.client_secret has a ${
            client_secret: !hidden x        | line 4: issuers.x.client_secret has a YAML tag
            client_secret: *hidden          | line 4: this is not well-formed
            client_secret: hidden: x        | line 4: this is not well-formed
            client_secret: "a\\Uhidden00"   | line 4: this is not well-formed
            relays: [${FLAG}]               | put ${NAME} in quotes
            relays: &loop [*loop]           | too large or too deep
            """)
    void aFaultNamesItsLineAndQuotesNoValue(String member, String message) {
        assertThatThrownBy(() -> body("issuers:\n  x:\n    name: a\n    " + member))
                .isInstanceOf(ConfigFault.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hidden");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "text",
                "issuer: {}",
                "acr-classes: {}",
                "issuers: []",
                "issuers: {x: y}",
                "{}\n---\n{}",
                "a: \u0007"
            })
    void anyOtherShapeIsRefused(String text) {
        assertThatThrownBy(() -> body(text)).isInstanceOf(ConfigFault.class);
    }

    private ObjectNode body(String text) {
        return body(text.getBytes(UTF_8));
    }

    private ObjectNode body(byte[] bytes) {
        Edit edit = ConfigFile.read(
                        bytes,
                        Placeholders.from(ENVIRONMENT, folder),
                        new RuleSchemas(List.of(new OidcKind(), new EventKind())))
                .edits()
                .get(0);
        return ((Edit.Put) edit.action()).body();
    }
}
