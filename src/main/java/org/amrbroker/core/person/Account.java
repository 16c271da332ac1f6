package org.amrbroker.core.person;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.People;
import org.jspecify.annotations.Nullable;

/**
 * One person at one identity issuer.
 *
 * @param profile what that issuer said about the person
 * @param people that issuer's settings, as they were when the account was read
 * @param links who the person is at other issuers, by issuer id
 * @param block why an operator has blocked it; {@code null} if none has
 */
public record Account(
        UUID id,
        String issuer,
        Subject subject,
        Profile profile,
        People people,
        Map<String, Link> links,
        @Nullable String block) {
    /** A {@code sub} means something only together with its {@code iss}, which is an {@link Issuer#namespace}. */
    public record Subject(String iss, String sub) {}

    /**
     * Who the person is at another issuer.
     *
     * @param created {@code null} if release 1.0 made it
     * @param txn the sign-in that made it; {@code null} if an operator or release 1.0 did
     */
    public record Link(
            Subject subject,
            @Nullable Instant created,
            @Nullable UUID txn) {}

    /** The person's claims, mapped. They must not be changed. */
    public ObjectNode claims() {
        return ClaimMapper.claims(profile, people);
    }

    /** The provider of a federation at which the person is known. */
    public Optional<String> providerAt(Issuer other) {
        return subjectAt(other).map(known -> other.people().issIn(known.iss()));
    }

    /** Who the person is known to be at an issuer. */
    public Optional<String> subAt(Issuer other) {
        return subjectAt(other).map(Subject::sub);
    }

    public Account linkedTo(String other, Link link) {
        Map<String, Link> more = new HashMap<>(links);
        more.put(other, link);
        return new Account(id, issuer, subject, profile, people, more, block);
    }

    public Account with(Profile other) {
        return new Account(id, issuer, subject, other, people, links, block);
    }

    private Optional<Subject> subjectAt(Issuer other) {
        return (other.id().equals(issuer)
                        ? Optional.of(subject)
                        : Optional.ofNullable(links.get(other.id())).map(Link::subject))
                .filter(known -> other.hasNamespace(known.iss()));
    }
}
