package org.amrbroker.upstream;

import static java.util.stream.Collectors.joining;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.amrbroker.keys.PublicKeys;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.PeerKeys;

/** What a check of an issuer found, in plain words. */
public record Findings(List<String> works, List<String> problems) {
    public static final Findings NONE = new Findings(List.of(), List.of());

    private static final int MAX_REASONS = 5;

    public static Findings good(String finding) {
        return new Findings(List.of(finding), List.of());
    }

    public static Findings bad(String finding) {
        return new Findings(List.of(), List.of(finding));
    }

    /** {@code narrowing} leaves the keys that could verify this issuer's tokens. */
    public static Uni<Findings> ofKeysAt(String uri, PeerKeys keys, UnaryOperator<PublicKeys> narrowing) {
        return keys.fetch(uri)
                .map(found -> ofKeys("The key set at " + uri, narrowing.apply(found)))
                .onFailure(CallFailure.class)
                .recoverWithItem(failure -> bad("The keys cannot be had: " + failure.getMessage() + "."));
    }

    public static Findings ofKeys(String set, PublicKeys found) {
        String reasons = found.passedOver().stream()
                .limit(MAX_REASONS)
                .map(reason -> "; " + reason)
                .collect(joining());
        return found.keys().isEmpty()
                ? bad(set + " has no key for signatures" + reasons + ".")
                : good(set + " has " + found.keys().size() + " key(s) for signatures" + reasons + ".");
    }

    /** These problems, or else that finding. */
    public Findings orIfNone(String finding) {
        return problems.isEmpty() ? and(good(finding)) : this;
    }

    public Findings and(Findings more) {
        return new Findings(
                Stream.concat(works.stream(), more.works.stream()).toList(),
                Stream.concat(problems.stream(), more.problems.stream()).toList());
    }
}
