package org.amrbroker.demo.playground;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.demo.DemoRules;

/** The hops of a sign-in's audit record, after those of the session that counted. */
public record Timeline(List<Stop> stops) {
    /** One visit to an issuer. Its outcome is the hop's, or {@code session}. */
    public record Stop(String issuer, String outcome, List<Performed> executions, List<String> dropped) {
        public String tone() {
            return switch (outcome) {
                case "succeeded" -> "good";
                case "session" -> "";
                default -> "bad";
            };
        }

        public String label() {
            return outcome.equals("session") ? "from the session" : outcome.replace('_', ' ');
        }
    }

    public record Performed(String method, String iss, String time, List<Fact> facts) {
        static Performed of(JsonNode details) {
            JsonNode metadata = details.path("amr_metadata");
            List<Fact> facts = Stream.concat(
                            metadata.propertyStream(),
                            details.path("amr_properties").propertyStream())
                    .filter(member -> !Set.of("iss", "time").contains(member.getKey()))
                    .map(member -> Fact.of(member.getKey(), member.getValue()))
                    .toList();
            return new Performed(
                    details.path("amr_identifier").asText(),
                    metadata.path("iss").asText(),
                    metadata.path("time").asText(),
                    facts);
        }

        /** The time of day in an RFC 3339 time. */
        public String clock() {
            return time.replaceFirst(".*T([\\d:]+).*", "$1 UTC");
        }
    }

    public record Fact(String name, String value) {
        static Fact of(String name, JsonNode value) {
            return new Fact(name, value.isValueNode() ? value.asText() : value.toString());
        }
    }

    /** {@code records} gives the audit record of an earlier sign-in. */
    static Timeline of(JsonNode auditRecord, Function<String, JsonNode> records, DemoRules rules) {
        Stream<Stop> earlier = auditRecord.path("reused").valueStream().map(reused -> {
            String issuer = reused.path("issuer").asText();
            List<Performed> executions = records.apply(reused.path("txn").asText())
                    .path("hops")
                    .valueStream()
                    .filter(hop -> issuer.equals(hop.path("issuer").asText()))
                    .flatMap(hop -> hop.path("executions").valueStream())
                    .map(Performed::of)
                    .filter(performed -> Json.texts(reused.path("methods")).contains(performed.method()))
                    .toList();
            return new Stop(rules.issuerName(issuer), "session", executions, List.of());
        });
        return new Timeline(Stream.concat(
                        earlier, auditRecord.path("hops").valueStream().map(hop -> hop(hop, rules)))
                .toList());
    }

    private static Stop hop(JsonNode hop, DemoRules rules) {
        return new Stop(
                rules.issuerName(hop.path("issuer").asText()),
                hop.path("outcome").asText(),
                hop.path("executions").valueStream().map(Performed::of).toList(),
                hop.path("dropped")
                        .valueStream()
                        .map(dropped -> dropped.path("what").asText() + ": "
                                + dropped.path("why").asText())
                        .toList());
    }
}
