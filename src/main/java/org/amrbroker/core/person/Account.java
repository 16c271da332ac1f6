package org.amrbroker.core.person;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
public record Account(UUID id, String issuer, Subject subject, Profile profile, People people, Map<String, Subject> links,
        @Nullable String block) {
    /** A {@code sub} means something only together with its {@code iss}, which is an {@link Issuer#namespace}. */
    public record Subject(String iss, String sub) {}

    /** The person's claims, mapped. They must not be changed. */
    public ObjectNode claims() {
        return ClaimMapper.claims(profile, people);
    }

    /** Who the person is known to be at an issuer. */
    public Optional<String> subAt(Issuer other) {
        return Optional.ofNullable(other.id().equals(issuer) ? subject : links.get(other.id()))
                .filter(known -> other.namespaces().contains(known.iss()))
                .map(Subject::sub);
    }

    public Account linkedTo(Issuer other, String sub) {
        Map<String, Subject> more = new HashMap<>(links);
        more.put(other.id(), new Subject(other.namespace(), sub));
        return new Account(id, issuer, subject, profile, people, more, block);
    }

    public Account with(Profile other) {
        return new Account(id, issuer, subject, other, people, links, block);
    }
}
