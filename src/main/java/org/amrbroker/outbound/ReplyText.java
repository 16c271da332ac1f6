package org.amrbroker.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Turns the body of a reply into text. The broker asks for no compression, but some peers compress all the same. */
final class ReplyText {
    static final int MAX_BYTES = 1 << 20;
    static final String TOO_LARGE = "answered with more than the limit of 1 MiB";

    private ReplyText() {}

    /** Unpacks no further than one byte past the limit. */
    static byte[] unpacked(String url, byte[] body, @Nullable String encoding) {
        String name = requireNonNullElse(encoding, "").strip().toLowerCase(Locale.ROOT);
        if (body.length == 0 || !name.matches("(x-)?gzip|deflate|br|zstd")) {
            return body;
        }
        if (!name.matches("(x-)?gzip|deflate")) {
            throw new CallFailure(url, "answered in the Content-Encoding " + name + ", which was not asked for");
        }
        // RFC 9110 8.4.1.2: some peers leave out the zlib header, whose first byte ends in 8.
        Inflater inflater = new Inflater((body[0] & 0x0f) != 8);
        try (InputStream stream = name.equals("deflate")
                ? new InflaterInputStream(new ByteArrayInputStream(body), inflater)
                : new GZIPInputStream(new ByteArrayInputStream(body))) {
            byte[] plain = stream.readNBytes(MAX_BYTES + 1);
            if (plain.length > MAX_BYTES) {
                throw new CallFailure(url, TOO_LARGE + ", once unpacked");
            }
            return plain;
        } catch (IOException damaged) {
            throw new CallFailure(url, "answered with a body that is not valid " + name);
        } finally {
            inflater.end();
        }
    }

    /** Without a byte-order mark. */
    static String of(byte[] plain) {
        String text = new String(plain, UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
