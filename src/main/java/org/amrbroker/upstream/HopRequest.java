package org.amrbroker.upstream;

import java.util.List;
import org.amrbroker.core.assurance.SetRequest;
import org.amrbroker.core.planner.WantedMethods;
import org.amrbroker.core.trust.Issuer;
import org.jspecify.annotations.Nullable;

/**
 * What to ask of an issuer on one hop.
 *
 * @param state secret, and of this hop alone
 * @param maxAge in seconds
 * @param location whether the client could be told one
 */
public record HopRequest(
        Issuer issuer,
        String state,
        WantedMethods wanted,
        @Nullable Long maxAge,
        List<String> prompts,
        Hints hints,
        boolean location,
        List<SetRequest> verified) {

    /**
     * Passed on for the issuer's own pages.
     *
     * @param clientSentOne the client's request had a {@code login_hint}
     * @param provider the one of a federation's providers that is meant
     */
    public record Hints(
            @Nullable String login,
            boolean clientSentOne,
            @Nullable String locales,
            @Nullable String purpose,
            @Nullable String provider) {}
}
