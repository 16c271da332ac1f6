package org.amrbroker.core.assurance;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** The JWT of a listed claims provider, whose signature, {@code sub} and times have been checked. */
public record SourceToken(String compact, ObjectNode claims) {
    public String iss() {
        return claims.path("iss").asText();
    }
}
