package org.amrbroker.afterwards;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Reply;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictIT {
    @AutoClose
    final World world = new World();

    final long keyTime = Ago.seconds(100);
    final Upstream home = world.identity("pwd").says("{auth_time: %d}".formatted(Ago.seconds(3600)));
    final Upstream key = world.factor("hwk").says("{auth_time: %d}".formatted(keyTime));
    final Client client = world.client(home, key).refreshing();

    @ParameterizedTest
    @CsvSource({"300, true, 300", "50, false,", "50 300 200, true, 300", "300 0, true,"})
    void theLongestLastingClassDecides(String ages, boolean satisfied, Long lasts) {
        Tokens tokens = client.signIn(Ask.essential("hwk")).tokens();
        String values = Stream.of(ages.split(" ", -1))
                .map(age -> keyClass(Integer.parseInt(age)))
                .collect(joining(" "));
        JsonNode verdict = verdict(tokens, values).expect(200).json();
        assertThat(verdict.get("satisfied").asBoolean()).isEqualTo(satisfied);
        assertThat(verdict.path("satisfied_until").asLong(-1)).isEqualTo(lasts == null ? -1 : keyTime + lasts);
        assertThat(verdict.path("www_authenticate").asText().endsWith("acr_values=\"" + values + "\""))
                .isNotEqualTo(satisfied);
    }

    @Test
    void aVerdictGoesByWhatIsBelievedNow() {
        key.configure("{methods: {hwk: {phishing_resistant: true}}}");
        Tokens tokens = client.signIn(Ask.param("amr_values", "hwk")).tokens();
        String acr = World.id("urn:example:resistant");
        world.put(
                "acr-classes",
                "{acr: '%s', require: {amr_identifier: {value: 'hwk'}, amr_metadata: {phishing_resistant: {value: true}}}}"
                        .formatted(acr));
        assertThat(verdict(tokens, acr).json().path("satisfied").asBoolean()).isTrue();
        key.configure("{methods: {hwk: {}}}");
        assertThat(verdict(tokens, acr).json().path("satisfied").asBoolean()).isFalse();
        assertThat(verdict(tokens, acr + " urn:example:typo").error(400)).isEqualTo("invalid_request");
    }

    @Test
    void anAcrThatTimeWillBreakSaysWhenEverywhere() {
        Tokens tokens = client.signIn(Ask.param("acr_values", keyClass(300))).tokens();
        assertThat(List.of(
                        tokens.claims(),
                        client.introspect(tokens.accessToken()),
                        tokens.refresh().claims()))
                .allMatch(claims -> claims.path("acr_expires_at").asLong() == keyTime + 300);
        assertThat(client.signIn(Ask.param("acr_values", keyClass(0)))
                        .tokens()
                        .claims()
                        .has("acr_expires_at"))
                .isFalse();
    }

    @Test
    void anAccessTokenHasTheDetailsThatTheClientMaySee() {
        home.says("{amr_details: [{amr_identifier: 'pwd', amr_metadata: {location: {country: 'NO'}}}]}");
        Tokens tokens = client.signIn(Ask.NOTHING).tokens();
        assertThat(client.introspect(tokens.accessToken()).has("amr_details")).isFalse();
        client.configure("{release: {amr_details_in_access_token: true}}");
        assertThat(client.introspect(tokens.accessToken()).path("amr_details").toString())
                .contains("pwd")
                .doesNotContain("location");
    }

    /** With zero seconds, time does not matter. */
    private String keyClass(int seconds) {
        String acr = World.id("urn:example:key");
        world.put(
                "acr-classes",
                "{acr: '%s', require: {amr_identifier: {value: 'hwk'}%s}}"
                        .formatted(acr, seconds == 0 ? "" : ", amr_metadata: {time: {max_age: " + seconds + "}}"));
        return acr;
    }

    private Reply verdict(Tokens tokens, String values) {
        return client.post("introspection_endpoint", Map.of("token", tokens.accessToken(), "acr_values", values));
    }
}
