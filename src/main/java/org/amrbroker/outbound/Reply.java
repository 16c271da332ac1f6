package org.amrbroker.outbound;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.amrbroker.core.json.Json;

/** A peer's answer. */
public record Reply(String url, int status, String body) {
    /** The JSON object of a 200 answer. */
    public ObjectNode json() {
        if (status != 200) {
            throw new CallFailure(
                    url, "answered with status " + status + (status / 100 == 3 ? "; redirects are not followed" : ""));
        }
        return Json.parseObject(body)
                .orElseThrow(() -> new CallFailure(
                        url,
                        "did not answer with a JSON object of at most " + Json.MAX_TOKENS
                                + " names, values and brackets"));
    }
}
