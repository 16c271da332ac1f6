package org.amrbroker.outbound;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.zip.GZIPInputStream;
import org.amrbroker.core.json.Text;

/** A public document that is too large to hold, as a stream. It blocks its thread, so it is for work in the background. */
public final class Download {
    private static final int CONNECT_MILLIS = 5000;
    private static final int MAX_REDIRECTS = 3;

    private Download() {}

    /** It fails with a {@link CallFailure}, and so does reading past a limit. */
    public static InputStream open(String url, long maxBytes, Duration limit) {
        Instant deadline = Instant.now().plus(limit);
        try {
            HttpURLConnection connection = connect(url, limit, MAX_REDIRECTS);
            InputStream body = "gzip".equalsIgnoreCase(connection.getContentEncoding())
                    ? new GZIPInputStream(connection.getInputStream())
                    : connection.getInputStream();
            return new CountedStream(body, count -> {
                if (count > maxBytes || Instant.now().isAfter(deadline)) {
                    throw new CallFailure(
                            url,
                            "is past the limit of " + (maxBytes >> 20) + " MiB, or of " + limit.toSeconds()
                                    + " seconds");
                }
            });
        } catch (IOException e) {
            throw new CallFailure(url, "could not be reached: " + Text.excerpt(e.toString()));
        }
    }

    private static HttpURLConnection connect(String url, Duration limit, int redirectsLeft) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(url).toURL().openConnection();
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout((int) Math.min(limit.toMillis(), 30_000));
        connection.setRequestProperty("Accept", "application/samlmetadata+xml, */*;q=0.1");
        connection.setRequestProperty("Accept-Encoding", "gzip");
        connection.setRequestProperty("User-Agent", "amr-broker");
        Reply head = new Reply(url, connection.getResponseCode(), connection.getHeaderField("Location"), "");
        if (head.isSuccess()) {
            return connection;
        }
        connection.disconnect();
        return connect(
                head.redirectWithinOrigin()
                        .filter(next -> redirectsLeft > 0)
                        .orElseThrow(() -> new CallFailure(url, "answered with status " + head.status())),
                limit,
                redirectsLeft - 1);
    }
}
