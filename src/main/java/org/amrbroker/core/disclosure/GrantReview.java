package org.amrbroker.core.disclosure;

import java.util.List;
import java.util.Optional;
import org.amrbroker.core.belief.Counted;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.jspecify.annotations.Nullable;

/** Judges what a grant said by the current rules. A grant never changes, so one that now overstates must end. */
public final class GrantReview {
    private GrantReview() {}

    /**
     * Whether the client would be told the same of these hops now.
     *
     * @param acr the one that the grant names
     * @param detailed the grant has {@code amr_details}
     */
    public static boolean wouldBeGiven(
            Counted then, @Nullable String acr, boolean detailed, Client client, Rules rules) {
        Counted now = then.reviewed(rules, client).orElse(null);
        if (now == null || !statements(now, detailed).equals(statements(then, detailed))) {
            return false;
        }
        // A class that has changed since says nothing against what its name meant then.
        boolean lostClass = Optional.ofNullable(acr)
                .flatMap(rules::acrClass)
                .filter(named -> !now.meets(named.require(), rules) && then.meets(named.require(), rules))
                .isPresent();
        return !lostClass && now.meets(client.policy().require(), rules);
    }

    /** The executions, less what the grant does not show of them. */
    private static List<Execution> statements(Counted counted, boolean detailed) {
        return counted.hops().stream()
                .flatMap(hop -> hop.executions().stream())
                .map(each -> detailed && !Methods.isSummary(each.method())
                        ? each
                        : new Execution(
                                each.method(),
                                each.iss(),
                                each.when(),
                                false,
                                null,
                                false,
                                false,
                                Json.object(),
                                Json.object()))
                .toList();
    }
}
