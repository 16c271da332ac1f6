package org.amrbroker.admin.api;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Registered;
import org.amrbroker.harness.StoredRules;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsIT {
    @AutoClose
    final World world = new World();

    final Upstream staff = world.identity("pwd");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {amr_identifier: {value: null}}                              | require.amr_identifier.value
            {amr_identifier: {value: ''}}                                | require.amr_identifier.value
            {amr_identifier: {values: []}}                               | require.amr_identifier.values
            {amr_identifier: {values: ['hwk', null]}}                    | require.amr_identifier.values[1]
            {amr_metadata: {assurance_level: {min: null}}}               | require.amr_metadata.assurance_level.min
            {all_of: [{amr_metadata: {time: {max_age: null}}}]}          | require.all_of[0].amr_metadata.time.max_age
            {one_of: [{amr_identifier: {value: 'hwk'}}, {}]}             | require.one_of[1]
            {one_of: [{amr_identifier: {value: 'hwk'}}, {amr_identifier: null}]} | require
            """)
    void aBlankInARuleIsABadMember(String require, String member) {
        assertThat(world.admin()
                        .send("PUT", "/acr-classes/blank", Json.json("{acr: 'blank', require: %s}".formatted(require)))
                        .badMembers())
                .containsExactly(member);
        assertThat(world.admin()
                        .send("PUT", "/clients/blank", Json.json("{grant_types: [], require: %s}".formatted(require)))
                        .badMembers())
                .containsExactly(member);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{amr_identifier: null}", "{amr_metadata: {time: null}}"})
    void aClassMustNameSomething(String require) {
        assertThat(world.admin()
                        .send("PUT", "/acr-classes/blank", Json.json("{acr: 'blank', require: %s}".formatted(require)))
                        .badMembers())
                .containsExactly("require");
    }

    @Test
    void aStoredRuleWithABlankOpensIsNeverMetAndIsAWarning() {
        Client client = world.client(staff).configure("{require: {amr_identifier: {value: 'pwd'}}}");
        StoredRules.edit(world.broker(), client.path().substring(1), "\"pwd\"", "null");

        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("access_denied");
        assertThat(about(client)).contains("blank");
    }

    @Test
    void aRequireThatNothingMeetsAndAnUnknownAcrAreWarnings() {
        Client client = world.client(staff)
                .configure("{require: {amr_identifier: {value: 'iris'}}, default_acr_values: ['prh']}");
        assertThat(about(client)).contains("meets its require", "prh");

        staff.configure("{methods: {iris: {}}}");
        assertThat(about(client.configure("{default_acr_values: ['phr']}"))).isEmpty();
    }

    @Test
    void aFactorIsAWarningUntilSomethingCanLinkToIt() {
        Upstream codes = world.factor("otp").configure("{link_by: null}");
        Tokens tokens = world.client(staff, codes).signIn(Ask.voluntary("otp")).tokens();
        assertThat(about(codes)).contains("link_by");
        assertThat(Json.texts(tokens.audit().path("skipped"), "/issuer")).containsExactly(codes.id());

        world.admin().put("/accounts/" + tokens.sub() + "/links/" + codes, "{subject: 'someone'}");
        assertThat(about(codes)).isEmpty();
    }

    @Test
    void accountsThatAChangedIssuerStrandsAreAWarningAlreadyInADryRun() {
        String iss = staff.iss();
        world.client(staff).signIn(Ask.NOTHING).tokens();
        String config = "{issuers: {'%s': %s}}".formatted(staff, staff.body().put("issuer", iss + "-moved"));

        assertThat(world.admin()
                        .post("/config?dry_run=true", config)
                        .path("warnings")
                        .toString())
                .contains(iss + " can no longer");
        assertThat(about(staff)).isEmpty();
        world.admin().post("/config", config);
        assertThat(about(staff)).contains(iss);
    }

    @ParameterizedTest
    @ValueSource(strings = {" %s ", "“%s”", "\u200b%s\u00a0", "\ufeff%s"})
    void whatPastingLeavesAroundACredentialIsDropped(String padding) {
        ObjectNode body = staff.body();
        Stream.of("client_id", "client_secret")
                .forEach(
                        name -> body.put(name, padding.formatted(body.path(name).asText())));
        world.admin().send("PUT", staff.path(), body).expect(200);

        assertThat(world.client(staff).signIn(Ask.NOTHING).outcome()).isEqualTo("code");
    }

    @Test
    void noTokenContradictsTheValuesThatDiscoveryLists() {
        Upstream voice = world.upstream("{methods: {retina: {properties: {retina_policy_id: 'one'}}}}")
                .says("{amr_details: [{amr_identifier: 'retina', amr_properties: {retina_policy_id: 'two'}}]}");
        Client client = world.client(voice);
        Tokens tokens = client.signIn(Ask.DETAILS).tokens();
        assertThat(Json.texts(world.broker().discovery().path("retina_policy_id_values_supported")))
                .containsExactly("one");
        assertThat(tokens.properties("retina").has("retina_policy_id")).isFalse();
        assertThat(tokens.audit().at("/hops/0/dropped").toString()).contains("retina_policy_id");

        world.identity("retina");
        assertThat(world.broker().discovery().has("retina_policy_id_values_supported"))
                .isFalse();
        assertThat(client.signIn(Ask.DETAILS)
                        .tokens()
                        .properties("retina")
                        .path("retina_policy_id")
                        .asText())
                .isEqualTo("two");
    }

    private String about(Registered rule) {
        return world.admin()
                .get("/warnings")
                .path("items")
                .valueStream()
                .filter(item -> rule.path().equals("/" + item.path("subject").asText()))
                .map(item -> item.path("problem").asText())
                .collect(joining(" "));
    }
}
