package org.amrbroker.signin.hop;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.account.Session;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.person.SamePerson;
import org.amrbroker.core.planner.Step;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.ClaimsRequest;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.signin.pending.HopState;
import org.amrbroker.upstream.HopRequest;
import org.jspecify.annotations.Nullable;

/** Works out what to ask of an issuer. */
public final class HopRequests {
    private HopRequests() {}

    public static HopRequest of(
            Step.Visit visit, AuthorizationRequest request, @Nullable Session session, HopState state) {
        Ask ask = request.ask();
        String clientsHint = request.parameters().get("login_hint");
        String loginHint = session == null
                ? clientsHint
                : SamePerson.hint(session.account(), visit.issuer()).orElse(null);
        return new HopRequest(
                visit.issuer(),
                state.text(),
                visit.wanted(),
                Stream.concat(Stream.ofNullable(ask.maxAge()), visit.wanted().maxAge().stream())
                        .min(Long::compare)
                        .orElse(null),
                Stream.of(Prompt.LOGIN, Prompt.SELECT_ACCOUNT)
                        .filter(ask::has)
                        .map(Prompt::word)
                        .toList(),
                new HopRequest.Hints(
                        loginHint,
                        clientsHint != null,
                        request.parameters().get("ui_locales"),
                        ask.terms().purpose(),
                        Optional.ofNullable(session)
                                .flatMap(known -> known.account().providerAt(visit.issuer()))
                                .orElse(ask.terms().provider())),
                request.client().release().location() != Client.Precision.NONE,
                ask.claims().verified().stream()
                        .filter(each -> each.isWithin(visit.issuer().verifiedClaims()))
                        .toList());
    }

    /** The claims that this request or a link could need from the issuer, beyond those of its scopes. */
    static Set<String> wantedClaims(Issuer issuer, AuthorizationRequest request, Rules rules) {
        Set<String> claims = new HashSet<>();
        if (issuer.linkBy() != null) {
            claims.add(issuer.linkBy().claim());
        }
        issuer.people().admit().claims().stream()
                .filter(ProfileClaims.ALL::contains)
                .forEach(claims::add);
        if (issuer.givesIdentity()) {
            request.client().policy().admit().claims().stream()
                    .filter(ProfileClaims.ALL::contains)
                    .forEach(claims::add);
            ClaimsRequest asked = request.ask().claims();
            Stream.concat(asked.idToken().names().stream(), asked.userinfo().names().stream())
                    .filter(ProfileClaims.ALL::contains)
                    .forEach(claims::add);
            claims.addAll(ProfileClaims.of(request.scopes()));
            claims.addAll(rules.accountClaims());
        }
        return claims;
    }
}
