package org.amrbroker.upstream;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SourceToken;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.ClaimsSource;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.keys.PublicKeys;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.Outbound;
import org.amrbroker.outbound.PeerKeys;
import org.jspecify.annotations.Nullable;

/**
 * Reads the aggregated and distributed verified claims in a report (Core 5.6.2). It calls only the addresses that the
 * operator has listed, and a source that fails is dropped.
 */
@Singleton
final class ClaimsSources {
    private static final int MAX_SOURCES = 4;
    private static final Duration MAX_TIME = Duration.ofSeconds(5);
    private static final Pattern HEADER_SAFE = Pattern.compile("[\\x21-\\x7E]+");

    /** One of the two is {@code null}. */
    private record Result(
            @Nullable SourceToken token, @Nullable Dropped dropped) {}

    private static final class Fault extends RuntimeException {
        Fault(String why) {
            super(why, null, false, false);
        }
    }

    private final Outbound outbound;
    private final PeerKeys keys;

    ClaimsSources(Outbound outbound, PeerKeys keys) {
        this.outbound = outbound;
        this.keys = keys;
    }

    Uni<Report> complete(Report report, Issuer issuer) {
        List<JsonNode> references = Stream.of(report.claims(), report.userinfo())
                .flatMap(claims -> Json.oneOrMany(claims.path("_claim_names").path(VerifiedSet.CLAIM)).stream()
                        .map(name -> claims.path("_claim_sources").path(name.asText())))
                .distinct()
                .limit(MAX_SOURCES + 1)
                .toList();
        if (references.isEmpty()) {
            return Uni.createFrom().item(report);
        }
        List<Uni<Result>> reads = IntStream.range(0, references.size())
                .mapToObj(index -> read(references.get(index), index, issuer.sources()))
                .toList();
        return Uni.join()
                .all(reads)
                .andFailFast()
                .emitOn(Infrastructure.getDefaultWorkerPool())
                .map(results -> report.with(
                        results.stream()
                                .flatMap(result -> Stream.ofNullable(result.token()))
                                .toList(),
                        results.stream()
                                .flatMap(result -> Stream.ofNullable(result.dropped()))
                                .toList()));
    }

    /** Whether the source has a key that can verify. */
    Uni<Findings> check(ClaimsSource source) {
        return source.keys() instanceof KeySource.Remote published
                ? Findings.ofKeysAt(published.uri(), keys, found -> found)
                : Uni.createFrom()
                        .item(Findings.ofKeys(
                                "The jwks of the source " + source.iss(),
                                PublicKeys.of(Json.parseStored(((KeySource.Inline) source.keys()).jwks()))));
    }

    private Uni<Result> read(JsonNode reference, int index, List<ClaimsSource> listed) {
        return Uni.createFrom()
                .<SourceToken>deferred(() -> {
                    require(index < MAX_SOURCES, "at most " + MAX_SOURCES + " sources are read");
                    return reference.has("JWT")
                            ? verified(reference.path("JWT").asText(), listed)
                            : fetched(reference, listed);
                })
                .ifNoItem()
                .after(MAX_TIME)
                .failWith(() -> new Fault("it was not read within the limit of 5 seconds"))
                .map(token -> new Result(token, null))
                .onFailure(failure -> failure instanceof Fault || failure instanceof CallFailure)
                .recoverWithItem(failure -> new Result(
                        null,
                        new Dropped(
                                (reference.has("JWT") ? "aggregated" : "distributed") + " source " + (index + 1)
                                        + " of verified claims",
                                requireNonNull(failure.getMessage()))));
    }

    private Uni<SourceToken> fetched(JsonNode reference, List<ClaimsSource> listed) {
        String endpoint = reference.path("endpoint").asText();
        String accessToken = Json.text(reference, "access_token");
        List<ClaimsSource> there = listed.stream()
                .filter(source -> endpoint.equals(source.endpoint()))
                .toList();
        require(!endpoint.isEmpty(), "_claim_sources has neither a JWT nor an endpoint for it");
        require(
                !there.isEmpty(),
                "its endpoint is not that of a listed source: " + Text.excerpt(endpoint.replaceFirst("(?s)\\?.*", "")));
        require(accessToken == null || HEADER_SAFE.matcher(accessToken).matches(), "its access_token is not usable");
        return outbound.get(endpoint, accessToken == null ? null : "Bearer " + accessToken)
                .chain(reply -> {
                    if (!reply.isSuccess()) {
                        throw new CallFailure(endpoint, "answered with status " + reply.status());
                    }
                    return verified(reply.body().strip(), there);
                });
    }

    private Uni<SourceToken> verified(String compact, List<ClaimsSource> listed) {
        UnverifiedToken unverified = UnverifiedToken.parse(compact)
                .orElseThrow(() -> new Fault("it is not a JWT signed with a public-key algorithm"));
        String iss = unverified.claimed("iss").orElse("");
        ClaimsSource source = listed.stream()
                .filter(each -> each.iss().equals(iss))
                .findFirst()
                .orElseThrow(() -> new Fault("its iss is not that of a listed source: " + Text.excerpt(iss)));
        Function<String, RuntimeException> refusal =
                fault -> new Fault("the JWT of " + iss + " fails a check: " + fault);
        return keys.verified(source.keys(), unverified, refusal).map(token -> {
            Optional<String> fault = iss.equals(token.text("iss"))
                            && !requireNonNullElse(token.text("sub"), "").isEmpty()
                    ? token.faultInTimes()
                    : Optional.of("it needs one iss and a sub");
            if (fault.isPresent()) {
                throw refusal.apply(fault.get());
            }
            return new SourceToken(compact, token.claims());
        });
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Fault(otherwise);
        }
    }
}
