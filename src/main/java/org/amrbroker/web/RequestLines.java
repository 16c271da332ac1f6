package org.amrbroker.web;

import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Mends a request's head where that is harmless, and names what is wrong with it otherwise. Quarkus would answer both with an empty 400. */
final class RequestLines {
    /** Browsers and some libraries leave these as they are. Netty reads each byte as one character. */
    private static final Pattern UNESCAPED = Pattern.compile("[\"<>\\\\^`{|}\\x80-\\xff]");

    private RequestLines() {}

    /** Gives the answer to a request that cannot be read. */
    static Optional<Response> mend(HttpRequest request) {
        Throwable fault = request.decoderResult().cause();
        if (fault instanceof TooLongHttpLineException) {
            return refusal(request, 414, "error.long-address");
        }
        if (fault instanceof TooLongHttpHeaderException) {
            return refusal(request, 431, "error.large-headers");
        }
        if (fault != null) {
            return refusal(request, 400, "error.bad-request");
        }
        request.setUri(UNESCAPED
                .matcher(request.uri())
                .replaceAll(found -> "%%%02X".formatted((int) found.group().charAt(0))));
        try {
            new URI(request.uri());
            return Optional.empty();
        } catch (URISyntaxException malformed) {
            return refusal(request, 400, "error.bad-address");
        }
    }

    /** A head that broke off may not have got as far as {@code Accept}, and is most likely a browser's. */
    private static Optional<Response> refusal(HttpRequest request, int status, String notice) {
        String accept = request.headers().get("Accept", request.decoderResult().isFailure() ? MediaType.TEXT_HTML : "");
        return Optional.of(Failures.tell(accept, request.uri(), status, "invalid_request", Notice.of(notice)));
    }
}
