package org.amrbroker.admin.console;

import java.util.Map;
import java.util.UUID;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.audit.Impact;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;

/** What a client's unsaved {@code require} would do, with the people who may be locked out. */
public record ImpactTable(long met, long stepUp, long neverSeen, Map<UUID, String> people) {
    private static final int MOST_NAMED = 50;

    static ImpactTable of(Client client, Rules rules, Impact impact, AccountSearch accounts) {
        Impact.Result result = impact.of(new Impact.Question(client, rules, Impact.usualSince(), null, MOST_NAMED));
        return new ImpactTable(
                result.counts().getOrDefault(Impact.Outcome.MET, 0L),
                result.counts().getOrDefault(Impact.Outcome.STEP_UP, 0L),
                result.counts().getOrDefault(Impact.Outcome.NEVER_SEEN, 0L),
                accounts.names(result.page().items().stream()
                        .filter(item -> item.outcome() == Impact.Outcome.NEVER_SEEN)
                        .map(Impact.Item::account)
                        .toList()));
    }
}
