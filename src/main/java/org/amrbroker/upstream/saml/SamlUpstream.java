package org.amrbroker.upstream.saml;

import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.upstream.Callback;
import org.amrbroker.upstream.Findings;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.HopRequest;
import org.amrbroker.upstream.Report;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.Site;

/** A hop at a SAML provider, or at one provider of a federation. */
record SamlUpstream(SamlKind kind, ServiceProvider service, Answers answers) implements Upstream {
    private static final int MOST_FOUND = 50;
    private static final Duration NOTICE = Duration.ofDays(30);

    /** One for each kind. */
    @Singleton
    static final class Kinds {
        @Produces
        @Singleton
        Upstream one(MetadataStore store, ServiceProvider service, Answers answers) {
            return new SamlUpstream(new SamlKind(false, store), service, answers);
        }

        @Produces
        @Singleton
        Upstream federation(MetadataStore store, ServiceProvider service, Answers answers) {
            return new SamlUpstream(new SamlKind(true, store), service, answers);
        }
    }

    @Override
    public Optional<List<Listed>> providers(HopRequest request, String words) {
        SamlSettings settings = SamlSettings.of(request.issuer());
        return !kind.federation() || (words.isEmpty() && providerFor(request).isPresent())
                ? Optional.empty()
                : Optional.of(settings.directory()
                        .search(words)
                        .filter(settings::allows)
                        .limit(MOST_FOUND)
                        .map(provider -> new Listed(
                                provider.entityId(), provider.name(), Text.start(String.join(", ", provider.scopes()))))
                        .toList());
    }

    @Override
    public Uni<String> begin(HopRequest request) {
        Provider provider = providerFor(request).orElseThrow(() -> HopFailure.unavailable("its metadata has expired"));
        return Uni.createFrom().item(service.urlFor(request, provider));
    }

    @Override
    public Uni<Report> finish(Callback callback) {
        return Uni.createFrom().item(answers.take(callback));
    }

    @Override
    public Uni<Findings> check(Issuer issuer) {
        SamlSettings settings = SamlSettings.of(issuer);
        if (settings.inline() == null) {
            kind.store().refresh(settings.source(), true);
        }
        List<Provider> usable = usable(settings);
        List<String> works = new ArrayList<>(List.of("Register the metadata at " + service.entityId() + " there."));
        usable.stream()
                .map(Provider::validUntil)
                .max(Instant::compareTo)
                .ifPresent(end -> works.add("Its metadata gives " + usable.size() + " provider(s) that may be used, "
                        + (end.equals(Provider.NO_END) ? "and has no validUntil." : "until " + end + ".")));
        return Uni.createFrom().item(new Findings(works, problems(settings, true)));
    }

    @Override
    public List<String> warnings(Issuer issuer) {
        SamlSettings settings = SamlSettings.of(issuer);
        Stream<String> ending = usable(settings).stream()
                .filter(provider -> !kind.federation())
                .flatMap(provider -> Stream.concat(
                        provider.usableCertificates().stream()
                                .map(certificate -> certificate.getNotAfter().toInstant())
                                .max(Instant::compareTo)
                                .stream()
                                .filter(Instant.now().plus(NOTICE)::isAfter)
                                .map(end -> "The last signing certificate in its metadata ends at " + end
                                        + ", so the provider may soon use another."),
                        Stream.of(provider.validUntil())
                                .filter(end -> settings.inline() != null
                                        && Instant.now().plus(NOTICE).isAfter(end))
                                .map(end -> "Its metadata ends at " + end + ".")));
        return Stream.concat(problems(settings, settings.held().isPresent()).stream(), ending)
                .toList();
    }

    @Override
    public String returnUrl(Site site, Issuer issuer) {
        return service.consumerUrl();
    }

    private List<String> problems(SamlSettings settings, boolean loaded) {
        Optional<String> failure =
                settings.inline() == null ? kind.store().problemOf(settings.source()) : Optional.empty();
        return Stream.concat(
                        failure.stream().map(problem -> "Its metadata cannot be refreshed: " + problem + "."),
                        Stream.of(
                                        "No provider can be used: its metadata is missing or has expired, or none is left by entities and entity_attributes.")
                                .filter(none -> loaded && usable(settings).isEmpty()))
                .toList();
    }

    private static List<Provider> usable(SamlSettings settings) {
        return settings.held().stream()
                .flatMap(Directory::all)
                .filter(settings::allows)
                .toList();
    }

    private Optional<Provider> providerFor(HopRequest request) {
        SamlSettings settings = SamlSettings.of(request.issuer());
        Directory directory = settings.directory();
        return Optional.ofNullable(
                        kind.federation()
                                ? request.hints().provider()
                                : request.issuer().iss())
                .flatMap(directory::find)
                .filter(settings::allows)
                .or(() -> settings.providerFor(directory, request.hints().login()));
    }
}
