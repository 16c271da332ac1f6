package org.amrbroker.upstream.oidc;

import java.util.List;
import java.util.Set;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Text;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** Reads what an issuer sent the browser back with. */
final class AuthorizationResponse {
    /** These blame the issuer or the broker's set-up. */
    private static final Set<String> FAULTS = Set.of(
            "server_error",
            "temporarily_unavailable",
            "invalid_request",
            "invalid_client",
            "unauthorized_client",
            "invalid_scope",
            "unsupported_response_type");

    /** These are the person's or the issuer's "no". */
    private static final Set<String> CANCELLATIONS = Set.of(
            "access_denied",
            "login_required",
            "interaction_required",
            "consent_required",
            "account_selection_required");

    private AuthorizationResponse() {}

    static String codeIn(Parameters response, Peer peer) {
        response.fault().ifPresent(fault -> {
            throw HopFailure.rejected("in the callback, " + fault);
        });
        // RFC 9207 2.4
        String iss = response.get("iss");
        if (iss == null
                ? peer.metadata().flags().contains(Metadata.SENDS_ISS)
                : !peer.metadata().isNamedBy(iss, peer.quirks(), peer.oidc().tenants())) {
            throw HopFailure.rejected("the callback's iss is missing or names another issuer");
        }
        String error = response.get("error");
        if (error != null) {
            throw failure(error, response.get("error_description"));
        }
        return response.find("code")
                .orElseThrow(() -> HopFailure.unavailable("the callback has neither a code nor an error"));
    }

    private static HopFailure failure(String error, @Nullable String description) {
        HopOutcome outcome = CANCELLATIONS.contains(error)
                ? HopOutcome.CANCELLED
                : FAULTS.contains(error) ? HopOutcome.UNAVAILABLE : HopOutcome.REJECTED;
        List<Dropped> said = description == null
                ? List.of()
                : List.of(new Dropped("the issuer's error_description", Text.start(description)));
        return new HopFailure(
                outcome,
                "the issuer answered " + Text.excerpt(error),
                said,
                error.equals("unmet_authentication_requirements"));
    }
}
