package org.amrbroker.upstream;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.amrbroker.core.trust.ClaimsSource;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.registry.RuleSchemas;
import org.amrbroker.web.Overloaded;

/** Hands each hop to the kind of issuer that it is for. Whatever fails there fails with a {@link HopFailure}. */
@Singleton
public final class Upstreams {
    private final Map<String, Upstream> kinds;
    private final MeterRegistry meters;
    private final ClaimsSources sources;

    private final List<IssuerSessions> sessions;

    Upstreams(
            @All List<Upstream> kinds,
            @All List<IssuerSessions> sessions,
            MeterRegistry meters,
            ClaimsSources sources) {
        this.sources = sources;
        this.sessions = sessions;
        this.kinds = kinds.stream().collect(toMap(each -> each.kind().name(), each -> each));
        this.meters = meters;
    }

    /** The registry learns the kinds of issuer from here. */
    @Produces
    @Singleton
    RuleSchemas schemas() {
        return new RuleSchemas(kinds.values().stream().map(Upstream::kind).toList());
    }

    public Uni<String> begin(HopRequest request) {
        return attempt(() -> kindOf(request.issuer()).begin(request));
    }

    public Uni<Optional<List<Upstream.Listed>>> providers(HopRequest request, String words) {
        return attempt(() -> Uni.createFrom().item(kindOf(request.issuer()).providers(request, words)));
    }

    public Uni<Report> finish(Callback callback) {
        Timer.Sample started = Timer.start(meters);
        return attempt(() -> kindOf(callback.issuer()).finish(callback))
                .chain(report -> callback.wantsVerified()
                        ? sources.complete(report, callback.issuer())
                        : Uni.createFrom().item(report))
                .eventually(() -> {
                    started.stop(meters.timer(
                            "broker.upstream", "issuer", callback.issuer().id()));
                });
    }

    public Uni<Findings> check(Issuer issuer) {
        Uni<Findings> findings = kindOf(issuer).check(issuer);
        for (ClaimsSource source : issuer.sources()) {
            findings = findings.chain(known -> sources.check(source).map(known::and));
        }
        return findings;
    }

    /** Asks something about an issuer's own sessions. A kind of issuer that has none rejects it. */
    public <T> Uni<T> about(Issuer issuer, Function<IssuerSessions, Uni<T>> question) {
        return attempt(() -> question.apply(sessions.stream()
                .filter(each -> each.kind().equals(issuer.kind()))
                .findFirst()
                .orElseThrow(
                        () -> HopFailure.rejected("an issuer of the kind " + issuer.kind() + " has no sessions"))));
    }

    public Upstream kindOf(Issuer issuer) {
        return requireNonNull(kinds.get(issuer.kind()));
    }

    private static <T> Uni<T> attempt(Supplier<Uni<? extends T>> call) {
        return Uni.createFrom()
                .<T>deferred(call)
                .onFailure(failure -> failure instanceof CallFailure || failure instanceof Overloaded)
                .transform(failure -> HopFailure.unavailable(requireNonNull(failure.getMessage())));
    }
}
