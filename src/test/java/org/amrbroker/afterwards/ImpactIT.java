package org.amrbroker.afterwards;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpactIT {
    @AutoClose
    final World world = new World();

    final Upstream home = world.identity("pwd", "mfa").says("{amr: ['pwd']}");
    final Upstream key = world.factor("hwk").says("{auth_time: %d}".formatted(Ago.seconds(1000)));
    final Upstream otherKey = world.factor("hwk");
    final Client client = world.client(home, key);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {amr_identifier: {value: 'hwk'}}                                      | met     | step_up | never_seen | never_seen
            {amr_identifier: {value: 'hwk'}, amr_metadata: {time: {max_age: 60}}} | step_up | step_up | never_seen | never_seen
            {amr_identifier: {value: 'mfa'}}                                      | met     | step_up | never_seen | met
            """)
    void eachAccountHasOneOutcome(String require, String reusing, String able, String elsewhere, String byWord) {
        Map<String, String> expected = new HashMap<>();
        Browser browser = new Browser();
        as("reusing").signIn(browser, Ask.essential("hwk")).tokens();
        expected.put(client.signIn(browser, Ask.NOTHING).tokens().sub(), reusing);
        as("able").signIn(Ask.essential("hwk")).tokens();
        expected.put(client.signIn(Ask.NOTHING).tokens().sub(), able);
        expected.put(as("elsewhere").signIn(Ask.NOTHING).tokens().sub(), elsewhere);
        world.client(home, otherKey).signIn(Ask.essential("hwk")).tokens();
        world.admin()
                .delete("/accounts/" + as("erased").signIn(Ask.NOTHING).tokens().sub());
        home.says("{amr: ['pwd', 'mfa']}");
        expected.put(as("by-word").signIn(Ask.NOTHING).tokens().sub(), byWord);

        String body = "{require: %s}".formatted(require);
        JsonNode first = world.admin().post(client.path() + "/impact?limit=3", body);
        JsonNode rest = world.admin()
                .post(client.path() + "/impact?cursor=" + first.path("next").asText(), body);
        assertThat(Stream.of(first, rest)
                        .flatMap(page -> page.path("items").valueStream())
                        .collect(toMap(
                                item -> item.path("account").asText(),
                                item -> item.path("outcome").asText())))
                .isEqualTo(expected);
        assertThat(first.at("/items/0/outcome").asText()).isEqualTo("never_seen");
        assertThat(rest.at("/counts/step_up").asInt()).isEqualTo(Collections.frequency(expected.values(), "step_up"));
        assertThat(world.admin().get(client.path()).has("require")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                                        | ""        | require
            {require: {one_of: [1]}}                                  | ""        | require.one_of[0]
            {require: {amr_identifier: {value: 'hwk'}}, since: 'May'} | ""        | since
            {require: {amr_identifier: {value: 'hwk'}}}               | ?cursor=x | cursor
            """)
    void badInputIsNamed(String body, String query, String named) {
        assertThat(world.admin()
                        .send("POST", client.path() + "/impact" + query, Json.json(body))
                        .badMembers())
                .containsExactly(named);
    }

    private Client as(String person) {
        home.says("{sub: '%s'}".formatted(person));
        return client;
    }
}
