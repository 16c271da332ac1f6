package org.amrbroker.core.disclosure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetRequest;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.belief.Evidence;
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

    static final String CLAIM_SOURCES = "_claim_sources";

    /** A set that is released in answer to one request. */
    public record Attested(String issuer, SetRequest request, VerifiedSet set) {}

    public static Disclosure of(
            Rules rules, Ask ask, Account account, Evidence evidence, ClientView view, Instant now) {
        List<String> scopes = ask.terms().scopes();
        ClaimsRequest.Destination inToken = ask.claims().idToken();
        ClaimsRequest.Destination atUserinfo = ask.claims().userinfo();
        List<Attested> attestedInToken = VerifiedClaims.answering(inToken.verified(), evidence, rules, ask);
        List<Attested> attestedAtUserinfo = VerifiedClaims.answering(atUserinfo.verified(), evidence, rules, ask);
        ObjectNode context = AuthenticationClaims.of(evidence, ask, rules, now);
        ObjectNode idToken =
                claims(inToken, ProfileClaims.of(view.release().profileInIdToken() ? scopes : List.of()), account);
        idToken.setAll(VerifiedClaims.toClaims(attestedInToken, view.release().aggregated(), now));
        ObjectNode userinfo = claims(atUserinfo, ProfileClaims.of(scopes), account);
        userinfo.setAll(
                VerifiedClaims.toClaims(attestedAtUserinfo, view.release().aggregated(), now));
        userinfo.setAll(context.deepCopy().retain(atUserinfo.names()));

        boolean everywhere =
                scopes.contains(Draft.AMR_DETAILS) || view.release().alwaysAmrDetails();
        List<Expression> expressions = ask.claims().expressions();
        ArrayNode details = everywhere || !expressions.isEmpty()
                ? AmrDetails.of(evidence.executions(), expressions, view)
                : Json.array();
        if (!details.isEmpty()) {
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

    /** Whether it has the JWT of a source of verified claims, with that source's {@code sub}. */
    public boolean passesOnAJwt() {
        return idToken.has(CLAIM_SOURCES) || userinfo.has(CLAIM_SOURCES);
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
            Optional.ofNullable(each.set().source()).ifPresent(source -> names.add(source.iss()));
            each.set().claims().fieldNames().forEachRemaining(names::add);
            names.addAll(each.set().verification().findValuesAsText("type"));
        }
        return Json.array(names)
                .add(releasesLocation())
                .add(account.id().toString())
                .toString();
    }

    private static ObjectNode claims(ClaimsRequest.Destination destination, List<String> byScope, Account account) {
        ObjectNode claims = Json.object();
        account.claims().forEachEntry((name, value) -> {
            if (byScope.contains(name) || (destination.names().contains(name) && ProfileClaims.ALL.contains(name))) {
                claims.set(name, value);
            }
        });
        return claims;
    }
}
