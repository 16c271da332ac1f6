package org.amrbroker.admin.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.account.Recall;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleName;
import org.amrbroker.registry.member.Type;

/** What an operator says of an incident. */
public record IncidentBody(Recall recall, String reason, boolean dryRun) {
    public static IncidentBody read(ObjectNode json, String issuer, Registry registry) {
        requireIssuer(issuer, registry);
        return Bodies.read(json, body -> {
            Stream.of("since", "until").forEach(body::require);
            Optional<Instant> since = Queries.time(body, "since");
            Optional<Instant> until = Queries.time(body, "until");
            if (until.filter(Instant.now()::isBefore).isPresent()) {
                body.refuse("until", "must not be in the future");
            } else if (until.filter(end -> since.filter(end::isBefore).isPresent())
                    .isPresent()) {
                body.refuse("until", "must not be before since");
            }
            return new IncidentBody(
                    new Recall(issuer, since.orElse(Instant.EPOCH), until.orElse(Instant.EPOCH)),
                    body.requiredText("reason"),
                    Type.FLAG.reader().apply(body, "dry_run").orElse(false));
        });
    }

    /** One that is disabled, suspended or unreadable will do. */
    public static void requireIssuer(String issuer, Registry registry) {
        if (registry.find(new RuleName(Kind.ISSUERS, issuer)).isEmpty()) {
            throw AdminProblem.notFound("issuers/" + issuer);
        }
    }
}
