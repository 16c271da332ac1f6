package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.amrbroker.registry.member.Type;

/** An issuer's {@code logo}. It is inline, so that a page loads nothing from another origin. */
final class Logos {
    private static final int MAX_BYTES = 32 * 1024;
    private static final Pattern BASE64 = Pattern.compile(
            "data:image/(?:png|jpeg|gif|webp|avif|svg\\+xml)(?:;charset=[\\w-]+)?;base64,([A-Za-z0-9+/]++)={0,2}");
    private static final Pattern PLAIN_SVG = Pattern.compile("data:image/svg\\+xml(?:;[\\w=-]+)?,([\\x20-\\x7E]++)");

    static final Type<String> TYPE = Type.json(
                    Type.schema("string"),
                    logo -> logo.isTextual() && isSmallImage(logo.textValue()),
                    "a PNG, JPEG, GIF, WebP, AVIF or SVG picture of up to 32 KiB, as in data:image/png;base64,iVBOR")
            .map(JsonNode::textValue, "");

    private Logos() {}

    private static boolean isSmallImage(String url) {
        Matcher base64 = BASE64.matcher(url);
        Matcher plain = PLAIN_SVG.matcher(url);
        return base64.matches()
                ? base64.group(1).length() * 3L / 4 <= MAX_BYTES
                : plain.matches() && plain.group(1).length() <= MAX_BYTES;
    }
}
