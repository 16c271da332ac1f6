package org.amrbroker.core.trust;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.assurance.VerifiedTrust;
import org.jspecify.annotations.Nullable;

/**
 * An upstream authenticator, and how far it is believed.
 *
 * @param logo a {@code data:} image
 * @param iss its own name for itself, compared exactly
 * @param methods what it can perform, and all that it is believed about
 * @param relays other {@code iss} values whose entries it may pass on
 */
public record Issuer(
        String id,
        String name,
        @Nullable String logo,
        String kind,
        Role role,
        String iss,
        Protocol protocol,
        Map<String, MethodTrust> methods,
        @Nullable LinkBy linkBy,
        Vocabulary vocabulary,
        Set<String> relays,
        Set<String> extraProperties,
        VerifiedTrust verifiedClaims,
        List<ClaimsSource> sources,
        People people,
        boolean enabled,
        Withdrawals withdrawals) {

    /** The {@code iss} of a federation. Each of its hops is at one provider, which is its tenant too. */
    public static final String FEDERATION = "*";

    public enum Role {
        /** Says who the person is. */
        IDENTITY,
        /** Only adds methods for a known person. */
        FACTOR
    }

    /** The issuer's {@code claim} must equal the account's {@code accountClaim}. */
    public record LinkBy(String claim, String accountClaim) {}

    public boolean givesIdentity() {
        return role == Role.IDENTITY;
    }

    /** Whether it may report an execution that was performed at {@code performer}. */
    public boolean speaksFor(String performer) {
        return performer.equals(iss) || relays.contains(performer);
    }

    /** Whether the set is its own, or comes from one of its sources. */
    public boolean mayGive(VerifiedSet set) {
        VerifiedSet.Source origin = set.source();
        return origin == null
                || sources.stream().anyMatch(source -> source.iss().equals(origin.iss()));
    }

    /** What its subjects are unique within: its {@code iss}, with its {@code subject_claim} if it has one. */
    public String namespace() {
        return people.namespaceAt(iss);
    }

    /** The current one, then those of its {@code former_issuers}. */
    public List<String> namespaces() {
        return Stream.concat(Stream.of(iss), people.formerIss().stream())
                .map(people::namespaceAt)
                .toList();
    }

    public boolean isFederation() {
        return iss.equals(FEDERATION);
    }

    /** A federation as one of its providers, whose {@code iss} it then has. Any other issuer is itself. */
    public Issuer at(@Nullable String provider) {
        return provider == null || !isFederation()
                ? this
                : new Issuer(
                        id,
                        name,
                        logo,
                        kind,
                        role,
                        provider,
                        protocol,
                        methods,
                        linkBy,
                        vocabulary,
                        relays,
                        extraProperties,
                        verifiedClaims,
                        sources,
                        people,
                        enabled,
                        withdrawals);
    }

    /** Whether a subject with this {@code iss} is one of its own. */
    public boolean hasNamespace(String namespace) {
        return at(people.issIn(namespace)).namespaces().contains(namespace);
    }
}
