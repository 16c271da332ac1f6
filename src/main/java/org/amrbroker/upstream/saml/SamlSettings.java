package org.amrbroker.upstream.saml;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.json.Emails;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Protocol;
import org.amrbroker.upstream.HopFailure;
import org.jspecify.annotations.Nullable;

/**
 * How the broker talks to a SAML provider, or to the providers of a federation.
 *
 * @param inline the providers, if the operator gave the metadata itself
 * @param tenants a federation's {@code entities}
 * @param tags its {@code entity_attributes}
 */
record SamlSettings(
        MetadataSource source,
        @Nullable Directory inline,
        MetadataStore store,
        List<String> tenants,
        Map<String, List<String>> tags,
        Duration leeway,
        boolean estimatesTimes)
        implements Protocol {
    static SamlSettings of(Issuer issuer) {
        return (SamlSettings) issuer.protocol();
    }

    boolean isFederation() {
        return source.entityId() == null;
    }

    /** Fails the hop if there is no metadata that may be used. */
    Directory directory() {
        return Optional.ofNullable(inline)
                .or(() -> store.of(source))
                .filter(directory -> directory.all().anyMatch(Provider::isValid))
                .orElseThrow(() ->
                        HopFailure.unavailable("its metadata has not been loaded, has expired, or lists no provider"));
    }

    /** Whether a provider may be used now. */
    boolean allows(Provider provider) {
        return provider.isValid() && lists(provider);
    }

    /** The one provider whose scopes have the address's domain, if just one has. */
    Optional<Provider> providerFor(Directory directory, @Nullable String address) {
        List<Provider> found = Emails.domainOf(address).stream()
                .flatMap(domain -> directory
                        .all()
                        .filter(provider -> (provider.scopes().contains(domain)
                                        || (!provider.scopePatterns().isEmpty() && provider.hasScopeOf(address)))
                                && allows(provider)))
                .limit(2)
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** A provider that has left the aggregate no longer counts. Metadata that is merely missing ends nothing. */
    @Override
    public boolean admitsTenant(@Nullable String tenant) {
        return !isFederation()
                || (tenant != null
                        && Protocol.super.admitsTenant(tenant)
                        && held().map(directory -> directory
                                        .find(tenant)
                                        .filter(this::lists)
                                        .isPresent())
                                .orElse(true));
    }

    @Override
    public boolean hasProviderFor(@Nullable String address) {
        return isFederation()
                && held().flatMap(directory -> providerFor(directory, address)).isPresent();
    }

    Optional<Directory> held() {
        return Optional.ofNullable(inline).or(() -> store.inMemory(source));
    }

    private boolean lists(Provider provider) {
        return Protocol.super.admitsTenant(provider.entityId())
                && tags.entrySet().stream()
                        .allMatch(wanted -> !Collections.disjoint(
                                wanted.getValue(), provider.tags().getOrDefault(wanted.getKey(), List.of())));
    }
}
