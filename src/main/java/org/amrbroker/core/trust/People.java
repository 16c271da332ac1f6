package org.amrbroker.core.trust;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.amrbroker.core.json.Emails;
import org.jspecify.annotations.Nullable;

/**
 * How an issuer names and describes people, and whom it may bring.
 *
 * @param subjectClaim the claim that names the person
 * @param domains in lower case
 * @param formerIss earlier values of its {@code iss}, whose accounts and links carry over
 */
public record People(
        Map<String, ClaimMapping> claims,
        String subjectClaim,
        Set<String> domains,
        EmailTrust emailTrust,
        Admit admit,
        List<String> formerIss) {
    public static final People PLAIN =
            new People(Map.of(), "sub", Set.of(), EmailTrust.FLAG, Admit.EVERYONE, List.of());

    /** When an address counts as verified. */
    public enum EmailTrust {
        FLAG,
        DOMAINS,
        NEVER,
        /** What {@code domains} means for a federation: the domains in the claim {@link #PROVIDERS_DOMAINS}. */
        PROVIDER
    }

    /** The claim in which a federation's hop lists those domains of its addresses that belong to its provider. */
    public static final String PROVIDERS_DOMAINS = "_domains";

    public boolean hasDomainOf(@Nullable String address) {
        return Emails.domainOf(address).filter(domains::contains).isPresent();
    }

    /** The claims whose values follow these settings, and so can change after a token is issued. */
    public Set<String> governedClaims() {
        Set<String> names = new LinkedHashSet<>(claims.keySet());
        if (emailTrust != EmailTrust.FLAG) {
            names.add("email");
        }
        return names;
    }

    /** The reverse of {@link #namespaceAt}. */
    public String issIn(String namespace) {
        String fragment = namespaceAt("");
        return namespace.endsWith(fragment)
                ? namespace.substring(0, namespace.length() - fragment.length())
                : namespace;
    }

    /** The same text in two claims names two people, so a subject's {@code iss} has the claim as its fragment. */
    String namespaceAt(String iss) {
        return subjectClaim.equals("sub") ? iss : iss + "#" + subjectClaim;
    }
}
