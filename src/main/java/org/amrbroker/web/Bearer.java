package org.amrbroker.web;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.Optional;

/** RFC 6750 2.1. */
public final class Bearer {

    private Bearer() {}

    public static Optional<String> in(HttpServerRequest request) {
        return in(request, "Bearer");
    }

    /** The token in an {@code Authorization} header of this scheme. */
    public static Optional<String> in(HttpServerRequest request, String scheme) {
        return Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
                .filter(header -> header.regionMatches(true, 0, scheme + " ", 0, scheme.length() + 1))
                .map(header -> header.substring(scheme.length()).strip());
    }
}
