package org.amrbroker.registry;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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
        String stored = client.credentials().secretHash();
        String purpose = label(new RuleName(Kind.CLIENTS, client.id()));
        // The client may have been given the same padding that was dropped from the operator's copy.
        return stored != null
                && inForce(stored).stream()
                        .anyMatch(hash -> hashes.matches(hash, purpose, secret)
                                || hashes.matches(hash, purpose, Text.unpadded(secret)));
    }

    /** The stored form of a secret. It is {@code stored} itself if the secret is the same. */
    String protect(RuleName name, String secret, @Nullable String stored) {
        if (name.kind() == Kind.CLIENTS) {
            String hash = hashes.of(label(name), secret);
            return stored != null && inForce(stored).get(0).equals(hash) ? stored : hash;
        }
        return stored != null && ofIssuer(name.id(), stored).equals(secret)
                ? stored
                : Base64Text.of(sealer.seal(label(name), secret));
    }

    /** A client's new secret while its old one still works: both hashes, and the millisecond at which the old one ends. */
    String beside(String stored, RuleName name, String secret, Duration keepOldFor) {
        String hash = hashes.of(label(name), secret);
        return keepOldFor.isZero()
                ? hash
                : hash + " " + inForce(stored).get(0) + " "
                        + Instant.now().plus(keepOldFor).toEpochMilli();
    }

    private static List<String> inForce(String stored) {
        List<String> parts = List.of(stored.split(" ", -1));
        return parts.subList(
                0, parts.size() > 2 && Instant.now().toEpochMilli() < Long.parseLong(parts.get(2)) ? 2 : 1);
    }

    private static String label(RuleName name) {
        return Labels.RULE_SECRET + name.path();
    }
}
