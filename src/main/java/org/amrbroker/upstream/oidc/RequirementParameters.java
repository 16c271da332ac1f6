package org.amrbroker.upstream.oidc;

import java.util.List;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.upstream.AcrValues;
import org.amrbroker.upstream.HopRequest;
import org.amrbroker.web.Query;

/** The parameters that tell an issuer what is wanted. It is never assumed to obey them. */
final class RequirementParameters {
    private RequirementParameters() {}

    /** Where the operator's own parameter has the same name as one that this hop needs, the hop's wins. */
    static Query of(HopRequest request, Peer peer) {
        OidcSettings.Quirks quirks = peer.quirks();
        Long maxAge = request.maxAge();
        List<String> prompts = request.prompts().stream()
                .filter(quirks.promptValues()::contains)
                .toList();
        // A person who is to pick an account must not be steered to one, unless the client means that. Some issuers
        // refuse the pair.
        boolean steers = prompts.contains(Prompt.SELECT_ACCOUNT.word())
                && !request.hints().clientSentOne();
        return new Query()
                .withAll(quirks.authorizationParameters())
                .with(
                        "max_age",
                        maxAge == null ? null : Long.toString(peer.oidc().maxAgeSent(maxAge)))
                .with("prompt", String.join(" ", prompts))
                .with("login_hint", steers ? null : request.hints().login())
                .with("ui_locales", request.hints().locales())
                .with(
                        "purpose",
                        request.verified().isEmpty() ? null : request.hints().purpose())
                .with(
                        "amr_values",
                        quirks.amrValuesParameter()
                                ? String.join(" ", request.wanted().methods())
                                : null)
                .with("acr_values", String.join(" ", AcrValues.giving(request.wanted(), peer.issuer())))
                .with(
                        "claims",
                        peer.takesClaims() || !request.verified().isEmpty()
                                ? ClaimsParameter.of(request).toString()
                                : null);
    }
}
