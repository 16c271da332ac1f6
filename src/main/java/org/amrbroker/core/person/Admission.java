package org.amrbroker.core.person;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Admit;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.People;

/** Decides who may enter. Each method gives the reason for a refusal, which names the rule. */
public final class Admission {
    private Admission() {}

    /** Whether someone with this profile may sign in at the issuer. */
    public static Optional<String> refusal(Profile profile, Issuer issuer) {
        return refusal(issuer.people().admit(), profile, issuer.people(), "issuer " + issuer.id());
    }

    /** Whether the account may sign in at all. */
    public static Optional<String> refusal(Account account) {
        return account.block() != null
                ? Optional.of("the account is blocked")
                : refusal(account.people().admit(), account.profile(), account.people(), "issuer " + account.issuer());
    }

    /** Whether the account may use the client. */
    public static Optional<String> refusal(Account account, Client client) {
        return refusal(account)
                .or(() ->
                        refusal(client.policy().admit(), account.profile(), account.people(), "client " + client.id()));
    }

    private static Optional<String> refusal(Admit admit, Profile profile, People people, String owner) {
        if (admit.isForEveryone()) {
            return Optional.empty();
        }
        ObjectNode claims = Json.object().setAll(ClaimMapper.claims(profile, people));
        claims.retain(Stream.concat(ProfileClaims.ALL.stream(), people.claims().keySet().stream())
                .toList());
        return admit.holdsFor(claims)
                ? Optional.empty()
                : Optional.of("the admit of the " + owner + " does not hold for this person");
    }
}
