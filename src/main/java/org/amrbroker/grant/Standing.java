package org.amrbroker.grant;

import java.time.Instant;
import java.util.Collections;
import org.amrbroker.core.belief.Counted;
import org.amrbroker.core.disclosure.GrantReview;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.Admission;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.oauth.Scopes;

/** The one answer to "is this grant still good?". Codes, refresh, UserInfo, introspection and changes of rules all ask it. */
enum Standing {
    GOOD,
    ENDED,
    /** It rests on a rule that this release cannot read. It can be neither used nor ended here. */
    UNKNOWN;

    static Standing of(Grant grant, Rules rules) {
        if (rules.unreadable().clients().contains(grant.clientId())
                || !Collections.disjoint(rules.unreadable().issuers(), grant.issuers())) {
            return UNKNOWN;
        }
        return rules.client(grant.clientId())
                        .filter(client -> isGood(grant, client, rules))
                        .isPresent()
                ? GOOD
                : ENDED;
    }

    /** The person must still be admitted, and a grant that cannot be rechecked counts for {@code recheck_after} only. */
    static Standing of(GrantInUse used, Rules rules) {
        Standing standing = of(used.grant(), rules);
        Account account = used.account();
        if (standing != GOOD || used.grant().account() == null) {
            return standing;
        }
        return account != null
                        && Admission.refusal(
                                        account,
                                        rules.client(used.grant().clientId()).orElseThrow())
                                .isEmpty()
                        && (used.lastCheck().renewable()
                                || rules.issuer(account.issuer())
                                        .filter(issuer -> used.lastCheck().isDue(issuer, Instant.now()))
                                        .isEmpty())
                ? GOOD
                : ENDED;
    }

    private static boolean isGood(Grant grant, Client client, Rules rules) {
        if (!client.rights().scopes().containsAll(Scopes.ofApis(grant.snapshot().scopes()))
                || !client.rights().resources().containsAll(grant.snapshot().audiences())
                || (grant.account() == null && !client.has(GrantType.CLIENT_CREDENTIALS))) {
            return false;
        }
        Counted counted = grant.snapshot().counted();
        Grant.Claims claims = grant.snapshot().claims();
        return counted == null
                ? grant.issuers().stream()
                        .allMatch(issuer -> rules.issuerFor(client, issuer).isPresent())
                : GrantReview.wouldBeGiven(
                        counted, Json.text(claims.context(), "acr"), claims.haveDetails(), client, rules);
    }
}
