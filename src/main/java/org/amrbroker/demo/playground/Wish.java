package org.amrbroker.demo.playground;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.TreeMap;
import org.amrbroker.demo.DemoRules;
import org.amrbroker.web.Parameters;
import org.jboss.resteasy.reactive.RestForm;

/**
 * The playground's form: what the client will ask for.
 *
 * @param example the id of the example that it started from
 * @param client the id of the demo's client that asks
 * @param dialect the reading of the draft that the client gets
 * @param fresh whether to send {@code prompt=login}
 */
public record Wish(
        @RestForm String example,
        @RestForm String client,
        @RestForm String claims,
        @RestForm("acr_values") String acrValues,
        @RestForm("amr_values") String amrValues,
        @RestForm String dialect,
        @RestForm boolean fresh) {

    /** A field that a form leaves out arrives as null. */
    public Wish {
        example = requireNonNullElse(example, "");
        client = requireNonNullElse(client, RelyingParty.CLIENT_ID);
        claims = requireNonNullElse(claims, "");
        dialect = requireNonNullElse(dialect, "");
        acrValues = requireNonNullElse(acrValues, "");
        amrValues = requireNonNullElse(amrValues, "");
    }

    /** The example's request, with whatever the query has in its place. */
    static Wish of(Example example, Parameters query) {
        return new Wish(
                example.id(),
                example.client(),
                query.has("edited") ? query.find("claims").orElse("") : example.claims(),
                query.find("acr_values").orElse(""),
                query.find("amr_values").orElse(""),
                query.find("dialect").orElse(""),
                query.find("fresh").map(Boolean::parseBoolean).orElse(!query.has("edited")));
    }

    /** Each of the demo's clients is registered once for each dialect. */
    String clientId() {
        return dialect.equals(DemoRules.REVISED) ? client + "-" + dialect : client;
    }

    /** The parameters that both the authorization endpoint and {@code /explain} take, exactly as typed. */
    Map<String, String> parameters() {
        Map<String, String> parameters =
                new TreeMap<>(Map.of("claims", claims, "acr_values", acrValues, "amr_values", amrValues));
        parameters.values().removeIf(String::isBlank);
        return parameters;
    }
}
