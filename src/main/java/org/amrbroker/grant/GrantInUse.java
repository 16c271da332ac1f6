package org.amrbroker.grant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.amrbroker.account.UpstreamSessions;
import org.amrbroker.core.disclosure.MappedClaims;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Client;
import org.jspecify.annotations.Nullable;

/**
 * A grant, with what is known now of the person whom it is about.
 *
 * @param account {@code null} if it is about no person, or the account is gone
 * @param lastCheck when the account's issuer last said that the person is there
 */
public record GrantInUse(Grant grant, @Nullable Account account, UpstreamSessions.Check lastCheck) {
    /** A grant's claims with those that follow the current rules. */
    ObjectNode withMappedClaims(ObjectNode told, Client client) {
        return account == null ? told : MappedClaims.addedTo(told, account, client.release());
    }
}
