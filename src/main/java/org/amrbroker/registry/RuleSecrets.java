package org.amrbroker.registry;

import jakarta.inject.Singleton;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Client;
import org.amrbroker.keys.Base64Text;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;
import org.jspecify.annotations.Nullable;

/** The stored forms of secrets. An issuer's must be sent again, so it is sealed; a client's is only ever compared. */
@Singleton
public final class RuleSecrets {
    private final Sealer sealer;
    private final KeyedHashes hashes;

    RuleSecrets(Sealer sealer, KeyedHashes hashes) {
        this.sealer = sealer;
        this.hashes = hashes;
    }

    public String ofIssuer(String id, String sealed) {
        return sealer.open(
                label(new RuleName(Kind.ISSUERS, id)), Base64Text.read(sealed).orElseThrow(), String.class);
    }

    public boolean isSecretOf(Client client, String secret) {
        String hash = client.credentials().secretHash();
        String purpose = label(new RuleName(Kind.CLIENTS, client.id()));
        // The client may have been given the same padding that was dropped from the operator's copy.
        return hash != null
                && (hashes.matches(hash, purpose, secret) || hashes.matches(hash, purpose, Text.unpadded(secret)));
    }

    /** The stored form of a secret. It is {@code stored} itself if the secret is the same. */
    String protect(RuleName name, String secret, @Nullable String stored) {
        if (name.kind() == Kind.CLIENTS) {
            return hashes.of(label(name), secret);
        }
        return stored != null && ofIssuer(name.id(), stored).equals(secret)
                ? stored
                : Base64Text.of(sealer.seal(label(name), secret));
    }

    private static String label(RuleName name) {
        return Labels.RULE_SECRET + name.path();
    }
}
