package org.amrbroker.upstream;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.account.UpstreamSession;
import org.amrbroker.core.assurance.SourceToken;
import org.amrbroker.core.belief.Belief;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Issuer;
import org.jspecify.annotations.Nullable;

/**
 * What an issuer said on one hop. It surely came from that issuer, but none of it is believed yet.
 *
 * @param subject who the person is there
 * @param claims those of its token
 * @param userinfo empty unless it was fetched and is about the same person
 * @param userinfoFailed it was needed, and could not be had
 * @param notes what went wrong without failing the hop
 * @param session {@code null} for a kind of issuer that has none
 * @param sourced the JWTs of the listed sources that it passed on
 */
public record Report(
        Account.Subject subject,
        ObjectNode claims,
        ObjectNode userinfo,
        boolean userinfoFailed,
        List<Dropped> notes,
        @Nullable UpstreamSession session,
        List<SourceToken> sourced) {
    private static final int MAX_SUB_LENGTH = 255;

    public static Report of(Issuer issuer, ObjectNode claims) {
        subjectIn(claims.path("sub"), "sub");
        return of(issuer, claims.path(issuer.people().subjectClaim()), claims);
    }

    /** For an issuer that names the person apart from its claims. */
    public static Report of(Issuer issuer, JsonNode subject, ObjectNode claims) {
        String sub = subjectIn(subject, issuer.people().subjectClaim());
        if (claims.path(Draft.AMR_DETAILS).size() > Belief.MAX_ENTRIES) {
            throw HopFailure.unavailable("amr_details is past the limit of " + Belief.MAX_ENTRIES + " entries");
        }
        return new Report(
                new Account.Subject(issuer.namespace(), sub), claims, Json.object(), false, List.of(), null, List.of());
    }

    public Report with(ObjectNode fetched) {
        return new Report(subject, claims, fetched, false, notes, session, sourced);
    }

    public Report withoutUserinfo(String why) {
        return new Report(
                subject, claims, Json.object(), true, List.of(new Dropped("UserInfo", why)), session, sourced);
    }

    public Report in(UpstreamSession upstream) {
        return new Report(subject, claims, userinfo, userinfoFailed, notes, upstream, sourced);
    }

    Report with(List<SourceToken> tokens, List<Dropped> dropped) {
        return new Report(
                subject,
                claims,
                userinfo,
                userinfoFailed,
                Stream.concat(notes.stream(), dropped.stream()).toList(),
                session,
                tokens);
    }

    private static String subjectIn(JsonNode sub, String name) {
        if (!sub.isTextual()
                || sub.asText().isEmpty()
                || sub.asText().length() > MAX_SUB_LENGTH
                || !Json.isSound(sub)) {
            throw HopFailure.rejected(
                    "the token's " + name + " is not a string of 1 to " + MAX_SUB_LENGTH + " characters");
        }
        return sub.textValue();
    }
}
