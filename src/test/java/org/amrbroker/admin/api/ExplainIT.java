package org.amrbroker.admin.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainIT {
    @AutoClose
    final World world = new World();

    final Upstream passwords = world.identity("pwd");
    final Upstream codes = world.factor("otp");
    final Upstream keys = world.factor().configure("{methods: {hwk: {phishing_resistant: true}}}");
    final Client client = world.client(passwords, codes, keys);

    @Test
    void itGivesTheRouteAndContactsNobody() {
        JsonNode answer =
                explain("claims: " + Ask.essential("hwk", "otp").parameters().get("claims"));
        assertThat(answer)
                .isEqualTo(
                        Json.json("{satisfiable: true, routes: [['%s', '%s', '%s']], unmet: [], ignored: [], notes: []}"
                                .formatted(passwords, keys, codes)));
        assertThat(passwords.server().calls()).isEmpty();
        assertThat(world.admin().get("/sign-ins?client_id=" + client).path("items"))
                .isEmpty();
    }

    @Test
    void whatIsVoluntaryShapesTheRouteButIsNeverUnmet() {
        assertThat(explain("acr_values: 'mod-mf phrh'").path("routes"))
                .containsExactly(Json.tree(List.of(passwords.id(), keys.id())));
        assertThat(explain("amr_values: 'face'")).isEqualTo(Json.json("""
                        {satisfiable: true, routes: [['%s']], unmet: [], notes: [],
                         ignored: ['amr_values has face, which no issuer of this client offers.']}""".formatted(passwords)));
    }

    @Test
    void routesThatTieAreAllGiven() {
        keys.configure("{methods: {otp: {}}}");
        assertThat(Json.texts(explain("amr_values: 'otp'").path("routes"), "/1"))
                .containsExactlyInAnyOrder(codes.id(), keys.id());
    }

    @Test
    void theClientsOwnRequirementIsExplainedToo() {
        client.configure("{require: {amr_identifier: {value: 'face'}}}");
        JsonNode answer = explain("claims: {}");
        assertThat(answer.path("satisfiable").asBoolean(true)).isFalse();
        assertThat(answer.path("routes")).isEmpty();
        assertThat(answer.path("unmet").toString()).contains("face");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            client_id | {client_id: 'unheard-of'}
            one_of    | {claims: {id_token: {amr_details: {one_of: []}}}}
            acr_value | {acr_value: 'phr'}
            """)
    void aBadQuestionIsRefused(String member, String change) {
        ObjectNode body = Json.patch(Json.object("{}").put("client_id", client.id()), Json.json(change));
        assertThat(world.admin().send("POST", "/explain", body).badMembers()).anyMatch(named -> named.contains(member));
    }

    private JsonNode explain(String members) {
        return world.admin().post("/explain", "{client_id: '%s', %s}".formatted(client, members));
    }
}
