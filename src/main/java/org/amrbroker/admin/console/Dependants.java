package org.amrbroker.admin.console;

import jakarta.inject.Singleton;
import java.util.List;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.admin.api.Warnings;
import org.amrbroker.core.trust.Client;
import org.amrbroker.grant.Grants;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Edited;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleName;

/**
 * What deleting an issuer would reach.
 *
 * @param warnings those that it would add
 */
public record Dependants(List<String> clients, Long sessions, Long grants, List<Warnings.Warning> warnings) {
    @Singleton
    static final class Search {
        private final Registry registry;
        private final Warnings warnings;
        private final AccountSearch accounts;
        private final Grants grants;

        Search(Registry registry, Warnings warnings, AccountSearch accounts, Grants grants) {
            this.registry = registry;
            this.warnings = warnings;
            this.accounts = accounts;
            this.grants = grants;
        }

        Dependants of(RuleName name) {
            Edited deleted = registry.preview(List.of(Edit.delete(name)));
            List<Warnings.Warning> known = warnings.current();
            return new Dependants(
                    deleted.before().issuer(name.id()).stream()
                            .flatMap(issuer ->
                                    deleted.before().enabledClients().stream().filter(client -> client.lists(issuer)))
                            .map(Client::id)
                            .sorted()
                            .toList(),
                    accounts.sessionsAt(name.id()),
                    grants.restingOn(name.id()),
                    warnings.after(deleted).stream()
                            .filter(warning -> !known.contains(warning))
                            .toList());
        }
    }
}
