package org.amrbroker.web;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.amrbroker.core.json.Json;

/** The memory for requests and replies in flight is used up. The same request may work in a moment. */
public final class Overloaded extends Refusal {
    public static final String REASON = "the broker has reached its limit of memory for requests and replies in flight";

    Overloaded() {
        super(REASON);
    }

    @Override
    public Response toResponse() {
        return Replies.problem(
                        503,
                        "Try again in a moment: " + REASON + ".",
                        Json.object().put("error", "temporarily_unavailable"))
                .header(HttpHeaders.RETRY_AFTER, 2)
                .build();
    }
}
