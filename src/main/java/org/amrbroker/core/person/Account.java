package org.amrbroker.core.person;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.core.trust.Issuer;

/**
 * One person at one identity issuer.
 *
 * @param profile that issuer's claims about the person
 * @param links who the person is at other issuers, by issuer id
 */
public record Account(UUID id, String issuer, Subject subject, Profile profile, Map<String, Subject> links) {

    /** A {@code sub} means something only together with its {@code iss}. */
    public record Subject(String iss, String sub) {}

    /** Who the person is known to be at an issuer. */
    public Optional<String> subAt(Issuer other) {
        return Optional.ofNullable(other.id().equals(issuer) ? subject : links.get(other.id()))
                .filter(known -> known.iss().equals(other.iss()))
                .map(Subject::sub);
    }

    public Account linkedTo(Issuer other, String sub) {
        Map<String, Subject> more = new HashMap<>(links);
        more.put(other.id(), new Subject(other.iss(), sub));
        return new Account(id, issuer, subject, profile, more);
    }
}
