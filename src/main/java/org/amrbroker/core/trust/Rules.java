package org.amrbroker.core.trust;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.amrbroker.core.assurance.VerifiedTrust;
import org.amrbroker.core.context.Assurance;
import org.amrbroker.core.context.TrustFramework;
import org.jspecify.annotations.Nullable;

/** Every trust rule at one moment. */
public final class Rules {
    private final Map<String, TrustFramework> frameworks = new HashMap<>();
    private final Map<String, Issuer> issuers = new TreeMap<>();
    private final Map<String, Client> clients = new HashMap<>();
    private final Map<String, AcrClass> classesByName = new TreeMap<>();
    private final List<Issuer> enabledIssuers;
    private final List<AcrClass> rankedClasses;
    private final Set<String> accountClaims;
    private final PublishedValues publishedValues;
    private final VerifiedTrust publishedClaims;
    private final Unreadable unreadable;
    private final boolean anyRecheck;

    /** The ids of stored rules that this release cannot read. Nothing may rest on them, and nothing is ended over them. */
    public record Unreadable(Set<String> issuers, Set<String> clients) {
        public static final Unreadable NONE = new Unreadable(Set.of(), Set.of());
    }

    public Rules(
            Collection<TrustFramework> frameworks,
            Collection<Issuer> issuers,
            Collection<Client> clients,
            Collection<AcrClass> classes,
            Unreadable unreadable) {
        this.unreadable = unreadable;
        frameworks.forEach(framework -> this.frameworks.put(framework.id(), framework));
        issuers.forEach(issuer -> this.issuers.put(issuer.id(), issuer));
        clients.forEach(client -> this.clients.put(client.id(), client));
        classes.forEach(each -> each.names().forEach(name -> classesByName.put(name, each)));
        enabledIssuers = this.issuers.values().stream().filter(Issuer::enabled).toList();
        rankedClasses = classes.stream()
                .filter(each -> each.rank() != null)
                .sorted(Comparator.comparing(AcrClass::rank).reversed().thenComparing(AcrClass::id))
                .toList();
        accountClaims = enabledIssuers.stream()
                .map(Issuer::linkBy)
                .filter(Objects::nonNull)
                .map(Issuer.LinkBy::accountClaim)
                .collect(Collectors.toUnmodifiableSet());
        publishedValues = PublishedValues.of(enabledIssuers);
        publishedClaims = VerifiedTrust.published(
                enabledIssuers.stream().map(Issuer::verifiedClaims).toList());
        anyRecheck = enabledIssuers.stream()
                .anyMatch(issuer -> issuer.protocol().recheckAfter().isPresent());
    }

    /** An issuer, enabled or not. */
    public Optional<Issuer> issuer(String id) {
        return Optional.ofNullable(issuers.get(id));
    }

    /** An issuer that the client may use now. */
    public Optional<Issuer> issuerFor(Client client, String id) {
        return issuer(id).filter(client::mayUse);
    }

    public List<Issuer> issuersFor(Client client) {
        Set<String> allowed = client.policy().issuers();
        if (allowed == null) {
            return enabledIssuers;
        }
        List<Issuer> usable = new ArrayList<>(allowed.size());
        allowed.forEach(id -> issuerFor(client, id).ifPresent(usable::add));
        return usable;
    }

    public List<Issuer> enabledIssuers() {
        return enabledIssuers;
    }

    /** A client that is enabled. */
    public Optional<Client> client(String id) {
        return Optional.ofNullable(clients.get(id)).filter(Client::enabled);
    }

    /** A client, enabled or not. */
    public Optional<Client> anyClient(String id) {
        return Optional.ofNullable(clients.get(id));
    }

    /** Every client, enabled or not. */
    public Collection<Client> clients() {
        return Collections.unmodifiableCollection(clients.values());
    }

    /** Whether some enabled issuer has {@code recheck_after}. */
    public boolean anyRecheck() {
        return anyRecheck;
    }

    /** The levels of the framework, lowest first; none if there is no such framework. */
    public List<String> levelsOf(@Nullable Assurance assurance) {
        TrustFramework framework = assurance == null ? null : frameworks.get(assurance.framework());
        return framework == null ? List.of() : framework.levels();
    }

    /** The class with this {@code acr} or alias. */
    public Optional<AcrClass> acrClass(String name) {
        return Optional.ofNullable(classesByName.get(name));
    }

    public Set<String> acrNames() {
        return Collections.unmodifiableSet(classesByName.keySet());
    }

    /** The classes that have a rank, highest first. */
    public List<AcrClass> rankedClasses() {
        return rankedClasses;
    }

    /** The claims of an account that some issuer links by. */
    public Set<String> accountClaims() {
        return accountClaims;
    }

    /** Every issuer, enabled or not, by id. */
    public Collection<Issuer> issuers() {
        return Collections.unmodifiableCollection(issuers.values());
    }

    public List<Client> enabledClients() {
        return clients.values().stream().filter(Client::enabled).toList();
    }

    public PublishedValues publishedValues() {
        return publishedValues;
    }

    /** What discovery says of verified claims. */
    public VerifiedTrust publishedClaims() {
        return publishedClaims;
    }

    public Unreadable unreadable() {
        return unreadable;
    }
}
