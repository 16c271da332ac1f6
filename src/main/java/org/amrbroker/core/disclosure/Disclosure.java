package org.amrbroker.core.disclosure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetRequest;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.ClaimsRequest;
import org.amrbroker.core.requirement.Expression;
import org.amrbroker.core.trust.Rules;

/**
 * All that one sign-in tells one client.
 *
 * @param context {@code amr}, {@code acr} and {@code auth_time}, which an API may learn too
 * @param idToken the further claims of the ID Token
 * @param userinfo the claims at UserInfo
 * @param verified the verified claims in either, with where each set came from
 * @param mapped the names of the {@link MappedClaims} that it would get now
 */
public record Disclosure(
        ObjectNode context, ObjectNode idToken, ObjectNode userinfo, List<Attested> verified, List<String> mapped) {

    /** A set that is released in answer to one request. */
    public record Attested(String issuer, SetRequest request, VerifiedSet set) {}

    public static Disclosure of(
            Rules rules, Ask ask, Account account, Evidence evidence, ClientView view, Instant now) {
        List<String> scopes = ask.terms().scopes();
        ClaimsRequest.Destination inToken = ask.claims().idToken();
        ClaimsRequest.Destination atUserinfo = ask.claims().userinfo();
        List<Attested> attestedInToken = attested(inToken, evidence, ask);
        List<Attested> attestedAtUserinfo = attested(atUserinfo, evidence, ask);
        ObjectNode context = AuthenticationClaims.of(evidence, ask, rules, now);
        ObjectNode idToken = claims(
                inToken,
                ProfileClaims.of(view.release().profileInIdToken() ? scopes : List.of()),
                account,
                attestedInToken);
        ObjectNode userinfo = claims(atUserinfo, ProfileClaims.of(scopes), account, attestedAtUserinfo);
        userinfo.setAll(context.deepCopy().retain(atUserinfo.names()));

        boolean everywhere =
                scopes.contains(Draft.AMR_DETAILS) || view.release().alwaysAmrDetails();
        List<Expression> expressions = ask.claims().expressions();
        if ((everywhere || !expressions.isEmpty()) && !evidence.executions().isEmpty()) {
            ArrayNode details = AmrDetails.of(evidence.executions(), expressions, view);
            if (everywhere || inToken.amrDetails() != null) {
                idToken.set(Draft.AMR_DETAILS, details);
            }
            if (everywhere || atUserinfo.amrDetails() != null) {
                userinfo.set(Draft.AMR_DETAILS, details);
            }
        }
        return new Disclosure(
                context,
                idToken,
                userinfo,
                Stream.concat(attestedInToken.stream(), attestedAtUserinfo.stream())
                        .toList(),
                MappedClaims.of(account, view.release())
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .toList());
    }

    /** The released {@code amr_details}, or a missing node. */
    public JsonNode amrDetails() {
        return (idToken.has(Draft.AMR_DETAILS) ? idToken : userinfo).path(Draft.AMR_DETAILS);
    }

    public boolean releasesLocation() {
        return amrDetails()
                .valueStream()
                .anyMatch(entry -> entry.path(Draft.METADATA).has(Draft.LOCATION));
    }

    /** Names whom it is about and all that a consent page shows of it, so that a "yes" holds for that alone. */
    public String listing(Account account) {
        List<String> names = new ArrayList<>(Json.texts(context.path("amr")));
        Stream.of(idToken, userinfo)
                .flatMap(ObjectNode::propertyStream)
                .map(Map.Entry::getKey)
                .sorted()
                .forEach(names::add);
        names.addAll(mapped);
        for (Attested each : verified) {
            names.add(each.issuer());
            each.set().claims().fieldNames().forEachRemaining(names::add);
            names.addAll(each.set().verification().findValuesAsText("type"));
        }
        return Json.array(names)
                .add(releasesLocation())
                .add(account.id().toString())
                .toString();
    }

    private static ObjectNode claims(
            ClaimsRequest.Destination destination, List<String> byScope, Account account, List<Attested> attested) {
        ObjectNode claims = Json.object();
        account.claims().forEachEntry((name, value) -> {
            if (byScope.contains(name) || (destination.names().contains(name) && ProfileClaims.ALL.contains(name))) {
                claims.set(name, value);
            }
        });
        List<ObjectNode> sets =
                attested.stream().map(each -> each.set().toJson()).toList();
        if (!sets.isEmpty()) {
            claims.set(
                    VerifiedSet.CLAIM,
                    sets.size() == 1 ? sets.get(0) : Json.array().addAll(sets));
        }
        return claims;
    }

    /** Identity Assurance 6.3.3: each request is answered by itself, with every set that fits it. */
    private static List<Attested> attested(ClaimsRequest.Destination destination, Evidence evidence, Ask ask) {
        Set<Attested> attested = new LinkedHashSet<>();
        for (SetRequest request : destination.verified()) {
            for (Hop hop : evidence.hops()) {
                for (VerifiedSet set : hop.verified().sets()) {
                    request.cut(set, ask.arrived())
                            .ifPresent(part -> attested.add(new Attested(hop.issuer(), request, part)));
                }
            }
        }
        return List.copyOf(attested);
    }
}
