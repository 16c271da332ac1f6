package org.amrbroker.outbound;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.amrbroker.web.Urls;
import org.jspecify.annotations.Nullable;

/** A peer's answer. {@code location} is its header of that name. */
public record Reply(String url, int status, @Nullable String location, String body) {
    public boolean isSuccess() {
        return status / 100 == 2;
    }

    /** The JSON object of a successful answer. */
    public ObjectNode json() {
        if (!isSuccess()) {
            throw new CallFailure(
                    url,
                    "answered with status " + status + (status / 100 == 3 ? ", a redirect that is not followed" : ""));
        }
        return Json.parseObject(body)
                .orElseThrow(() -> new CallFailure(
                        url,
                        "did not answer with a JSON object of at most " + Json.MAX_TOKENS
                                + " names, values and brackets"));
    }

    /** Where it redirects to, if that is within its own origin. */
    Optional<String> redirectWithinOrigin() {
        try {
            return Optional.ofNullable(status / 100 == 3 ? location : null)
                    .map(target -> target.startsWith("?")
                            ? url.replaceFirst("\\?.*", "") + target
                            : URI.create(url).resolve(target).toString())
                    .filter(target ->
                            Urls.isWeb(target) && Urls.originOf(target).equals(Urls.originOf(url)));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
