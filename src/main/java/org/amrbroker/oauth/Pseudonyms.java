package org.amrbroker.oauth;

import jakarta.inject.Singleton;
import java.util.UUID;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;

/** The names by which one client knows a person, a session and a key. */
@Singleton
public final class Pseudonyms {
    private final KeyedHashes hashes;

    Pseudonyms(KeyedHashes hashes) {
        this.hashes = hashes;
    }

    /** Core 8: the account's id, or a pairwise name for the client's sector. */
    public String subject(Client client, UUID account) {
        String sector = client.tokens().sector();
        return sector == null ? account.toString() : hashes.of(Purposes.PAIRWISE_SUBJECT, sector + " " + account);
    }

    public String sessionId(String clientId, UUID session) {
        return hashes.of(Purposes.SID, clientId + " " + session);
    }

    public ClientView viewOf(Client client, Rules rules) {
        return new ClientView(client, rules, keyId -> hashes.of(Purposes.KEY_ID, client.id() + " " + keyId));
    }
}
