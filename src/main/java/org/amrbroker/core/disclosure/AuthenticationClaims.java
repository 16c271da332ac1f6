package org.amrbroker.core.disclosure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.amrbroker.core.belief.Counted;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.trust.AcrClass;
import org.amrbroker.core.trust.Rules;

/** The claims that sum a sign-in up: {@code amr}, {@code auth_time}, and {@code acr} with its expiry. */
final class AuthenticationClaims {
    private AuthenticationClaims() {}

    static ObjectNode of(Evidence evidence, Ask ask, Rules rules, Instant now) {
        ObjectNode claims = Json.object();
        authTime(evidence, ask, now).ifPresent(time -> claims.put("auth_time", time.getEpochSecond()));
        acr(evidence, ask, rules).ifPresent(acr -> {
            claims.put("acr", acr);
            long last = evidence.counted()
                    .lastSecondMeeting(rules.acrClass(acr).orElseThrow().require(), rules);
            if (last < Counted.FOREVER) {
                claims.put("acr_expires_at", Math.max(0, last));
            }
        });
        Set<String> amr = amr(evidence);
        return amr.isEmpty() ? claims : claims.set("amr", Json.array(amr));
    }

    private static Set<String> amr(Evidence evidence) {
        Set<String> amr = new LinkedHashSet<>();
        evidence.executions().forEach(execution -> amr.add(execution.method()));
        evidence.facts().forEach(fact -> amr.add(fact.execution().method()));
        if (Methods.coverTwoFactors(amr)) {
            amr.add(Methods.MFA);
        }
        return amr;
    }

    private static Optional<String> acr(Evidence evidence, Ask ask, Rules rules) {
        Predicate<AcrClass> isMet = each -> evidence.meets(each.require());
        return ask.acr().values().stream()
                .filter(name -> rules.acrClass(name).filter(isMet).isPresent())
                .findFirst()
                .or(() ->
                        rules.rankedClasses().stream().filter(isMet).findFirst().map(AcrClass::acr));
    }

    /** The oldest time, so that a fresh password cannot make an old key look fresh. */
    private static Optional<Instant> authTime(Evidence evidence, Ask ask, Instant now) {
        List<Moment> moments = Stream.concat(
                        evidence.hops().stream().map(Hop::when),
                        evidence.executions().stream().map(Execution::when))
                .sorted(Comparator.comparing(Moment::time))
                .toList();
        if (moments.isEmpty() || moments.stream().anyMatch(Moment::estimated)) {
            return Optional.empty();
        }
        Moment oldest = moments.get(0);
        boolean allDoneNow = evidence.hops().stream().allMatch(evidence::isOfThisSignIn)
                && oldest.isNoOlderThan(Moment.LEEWAY.toSeconds(), ask.arrived());
        boolean tooSlow = ask.clientsMaxAge() != null && !oldest.isNoOlderThan(ask.clientsMaxAge(), now);
        return Optional.of(
                moments.get(allDoneNow && tooSlow ? moments.size() - 1 : 0).time());
    }
}
