package org.amrbroker.core.disclosure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.amrbroker.core.Generators.member;
import static org.amrbroker.core.Generators.object;
import static org.amrbroker.core.Generators.optional;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.amrbroker.core.Generators;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.context.Dialect;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.request.ClaimsRequest;

class DisclosurePropertiesTest {
    @Property(seed = "4", tries = 500)
    void nothingIsReleasedThatWasNotBelieved(
            @ForAll("entries") List<String> entries,
            @ForAll("expressions") String expression,
            @ForAll Dialect dialect) {
        ClaimsRequest request = ClaimsRequest.parse(
                Samples.json("{id_token: {amr_details: " + expression + "}}").toString());
        Scenario scenario = new Scenario()
                .issuer("gov otp hwk", """
                        methods: {pwd: {trust_framework: 'eidas', assurance_level: 'substantial'}},
                        relays: ['https://relay.example']""")
                .client("release: {location: 'precise'}, dialect: '" + dialect.word() + "'")
                .claims(request)
                .hop("gov", "auth_time: #-5, amr_details: " + entries);
        List<Execution> believed = scenario.evidence().executions();
        JsonNode released = scenario.disclosure().amrDetails();

        assertThat(released).hasSameSizeAs(believed);
        for (int index = 0; index < believed.size(); index++) {
            assertThat(isPartOf(released.get(index), believed.get(index).toJson()))
                    .isTrue();
            assertThat(Samples.json(entries.toString()).findValues("amr_identifier"))
                    .contains(released.get(index).path("amr_identifier"));
        }
        assertThat(scenario.amr() + released)
                .doesNotContain(
                        "face",
                        "rogue",
                        "high",
                        "phishing_resistant",
                        "long",
                        "135790",
                        Samples.json("@+900").asText());
    }

    @Property(seed = "5", tries = 2000)
    void verifiedClaimsArePartOfBothWhatWasBelievedAndWhatWasAsked(
            @ForAll("sets") List<String> sets,
            @ForAll("requests") String request,
            @ForAll Dialect dialect,
            @ForAll("origins") String origin,
            @ForAll("releases") String release) {
        Scenario scenario = new Scenario()
                .issuer(
                        "gov",
                        "verified_claims: {trust_frameworks: ['aml', 'eid'], sources: ['https://listed.example']}")
                .client("dialect: '%s', release: {verified_claims: '%s'}".formatted(dialect.word(), release))
                .claims("{id_token: {verified_claims: " + request + "}}")
                .hop("gov", origin.replace("SETS", sets.toString()));
        ObjectNode token = scenario.disclosure().idToken();
        List<JsonNode> passedOn = token.findValuesAsText("JWT").stream()
                .map(jwt -> Json.parseOwn(new String(Base64.getUrlDecoder().decode(jwt.split("\\.", 3)[1]), UTF_8)))
                .toList();

        assertThat(passedOn).noneMatch(claims -> claims.has("email") || !release.equals("aggregated"));
        for (JsonNode released : Stream.concat(Stream.of(token), passedOn.stream())
                .flatMap(claims -> Json.oneOrMany(claims.path("verified_claims")).stream())
                .toList()) {
            assertThat(origin).doesNotContain("unlisted");
            assertThat(Samples.json(sets.toString())).anyMatch(set -> isPartOf(released, set));
            assertThat(released.at("/verification/trust_framework").asText()).isIn("aml", "eid");
            assertThat(dialect == Dialect.REVISED || !released.path("claims").isEmpty())
                    .isTrue();
            assertThat(isAskedFor(released, Samples.json(request)))
                    .as("%s", released)
                    .isTrue();
        }
    }

    @Provide
    Arbitrary<String> origins() {
        return Arbitraries.of(
                "verified_claims: SETS",
                "sourced: [{iss: 'https://listed.example', sub: 'a', verified_claims: SETS}]",
                "sourced: [{iss: 'https://listed.example', sub: 'a', email: 'ada@mail.example', verified_claims: SETS}]",
                "sourced: [{iss: 'https://unlisted.example', sub: 'a', verified_claims: SETS}]");
    }

    @Provide
    Arbitrary<String> releases() {
        return Arbitraries.of("normal", "aggregated");
    }

    private static boolean isPartOf(JsonNode part, JsonNode whole) {
        if (part.isArray()) {
            return part.valueStream()
                    .allMatch(element -> whole.valueStream().anyMatch(other -> isPartOf(element, other)));
        }
        return part.isObject()
                ? part.propertyStream().allMatch(each -> isPartOf(each.getValue(), whole.path(each.getKey())))
                : part.equals(whole);
    }

    private static boolean isAskedFor(JsonNode value, JsonNode request) {
        if (request.isNull() || request.has("value")) {
            return request.isNull() || request.path("value").equals(value);
        }
        if (request.isArray()) {
            return value.valueStream()
                    .allMatch(element -> request.valueStream().anyMatch(filter -> isAskedFor(element, filter)));
        }
        return value.isObject()
                && value.propertyStream().allMatch(each -> isAskedFor(each.getValue(), request.path(each.getKey())));
    }

    @Provide
    Arbitrary<String> expressions() {
        return Arbitraries.oneOf(Arbitraries.just("null"), Generators.expression(1));
    }

    @Provide
    Arbitrary<List<String>> entries() {
        return Generators.entry().list().ofMaxSize(6);
    }

    @Provide
    Arbitrary<List<String>> sets() {
        return set(
                        Arbitraries.of("'aml'", "'eid'", "'rogue'"),
                        object(List.of(
                                        member("type", Arbitraries.of("'id_document'", "'qes'")),
                                        optional("method", Arbitraries.of("'pipp'", "'eid'")),
                                        optional("document", object("type: 'idcard' | 'passport'", "number: 'X1'"))))
                                .list()
                                .ofMaxSize(3),
                        object(
                                "name: 'Ada' | 'Eve'",
                                "birthdate: '1990-01-02'",
                                "address: {country: 'XA', locality: 'Vila'}"))
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<String> requests() {
        return set(
                Arbitraries.of("null", "null", "{value: 'aml'}", "{value: 'rogue'}"),
                object(List.of(
                                member("type", Arbitraries.of("{value: 'id_document'}", "{value: 'qes'}")),
                                optional("method", Arbitraries.of("null", "{value: 'pipp'}")),
                                optional(
                                        "document",
                                        Arbitraries.of("null", "{type: null}", "{type: {value: 'idcard'}}"))))
                        .list()
                        .ofSize(1),
                object("name: null | {value: 'Ada'}", "birthdate: null", "address: null | {country: null}")
                        .filter(claims -> !claims.equals("{}")));
    }

    private static Arbitrary<String> set(Arbitrary<String> framework, Arbitrary<?> evidence, Arbitrary<String> claims) {
        return object(List.of(
                member(
                        "verification",
                        object(List.of(member("trust_framework", framework), optional("evidence", evidence)))),
                member("claims", claims)));
    }
}
