package org.amrbroker.grant;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.amrbroker.account.UpstreamSessions;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.keys.TimedIds;
import org.amrbroker.oauth.Resources;
import org.amrbroker.oauth.Scopes;

/** Grants that are about the client itself (RFC 6749 4.4). They are stored, so that they can be revoked like any other. */
@Singleton
public final class MachineGrants {
    private final Grants grants;

    MachineGrants(Grants grants) {
        this.grants = grants;
    }

    public Access issue(TokenRequest request) {
        request.require(GrantType.CLIENT_CREDENTIALS);
        Client client = request.client();
        List<String> scopes = Scopes.ofApis(Scopes.known(client, request.form().get("scope"), false));
        Grant grant = new Grant(
                TimedIds.at(Instant.now()),
                client.id(),
                null,
                null,
                List.of(),
                new Grant.Snapshot(
                        client.id(),
                        null,
                        scopes,
                        Resources.named(client, request.form(), client.rights().resources()),
                        null,
                        new Grant.Claims(Json.object(), Json.object(), Json.object()),
                        null,
                        null));
        Access access = Access.of(
                new Grants.Redeemed(new GrantInUse(grant, null, UpstreamSessions.Check.neverAfter(grant.txn())), 1),
                scopes,
                request);
        grants.addRedeemed(grant, access.expires());
        return access;
    }
}
