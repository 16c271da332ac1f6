package org.amrbroker.core.request;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.amrbroker.core.requirement.Expression;
import org.amrbroker.core.trust.Client;
import org.jspecify.annotations.Nullable;

/**
 * All that a request says about how the person is to be authenticated.
 *
 * @param acr from {@code claims}, else {@code acr_values}, else the client's default
 * @param clientsMaxAge in seconds, from the request or the client's default
 * @param arrived when the request did; ages are measured from then
 */
public record Ask(
        Client client,
        ClaimsRequest claims,
        ClaimsRequest.Acr acr,
        List<String> amrValues,
        @Nullable Long clientsMaxAge,
        Instant arrived,
        Terms terms) {
    /**
     * What else in the request decides a step.
     *
     * @param subjects whom {@code id_token_hint} and {@code claims} say that the person must be
     * @param hint the request's {@code idp_hint}
     * @param provider its {@code idp_entity}, which names one provider of a federation
     */
    public record Terms(
            List<String> scopes,
            Set<Prompt> prompts,
            @Nullable String purpose,
            List<String> subjects,
            @Nullable String hint,
            @Nullable String loginHint,
            @Nullable String provider) {
        static final Terms NONE = new Terms(List.of(), Set.of(), null, List.of(), null, null, null);
    }

    public static Ask of(
            Client client,
            ClaimsRequest claims,
            List<String> acrValues,
            List<String> amrValues,
            @Nullable Long maxAge,
            Instant arrived) {
        ClaimsRequest.Acr acr = claims.acr().values().isEmpty()
                ? new ClaimsRequest.Acr(acrValues.isEmpty() ? client.policy().defaultAcrValues() : acrValues, false)
                : claims.acr();
        return new Ask(
                client,
                claims,
                acr,
                amrValues,
                maxAge == null ? client.policy().defaultMaxAge() : maxAge,
                arrived,
                Terms.NONE);
    }

    public Ask with(Terms other) {
        return new Ask(client, claims, acr, amrValues, clientsMaxAge, arrived, other);
    }

    public boolean has(Prompt prompt) {
        return terms.prompts().contains(prompt);
    }

    /** How old an execution may be and still count. It is zero for {@code prompt=login}. */
    public @Nullable Long maxAge() {
        return has(Prompt.LOGIN) ? Long.valueOf(0) : clientsMaxAge;
    }

    /** Whether the sign-in fails if the client cannot be given {@code amr_details}. */
    public boolean needsDetails() {
        return client.policy().dialect().bindsEssentialClaim()
                && claims.expressions().stream().anyMatch(Expression::essential);
    }

    /** Whether any sign-in will do, so that no later hop can add anything. */
    public boolean wantsNoMoreThanAnIdentity() {
        return client.policy().require().isNothing()
                && acr.values().isEmpty()
                && amrValues.isEmpty()
                && !needsDetails()
                && claims.verified().isEmpty()
                && claims.expressions().stream()
                        .allMatch(expression -> expression.tree().isNothing());
    }
}
