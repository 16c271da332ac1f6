package org.amrbroker.web;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rules for addresses that the broker calls or sends a browser to. */
public final class Urls {
    public static final String RULE = "an https URL, or an http one on loopback, with no user name or fragment";

    private static final Pattern LOOPBACK =
            Pattern.compile("localhost|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}|\\[::1]");

    /** {@link URI} finds no host in a name with an underscore. */
    private static final Pattern WITH_UNDERSCORE = Pattern.compile(
            "((?=[^:]*_)[\\w.-]+)(?::([1-5]?\\d{1,4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5]))?");

    private Urls() {}

    /** An absolute URI in plain ASCII, with no user name or fragment. */
    public static Optional<URI> parse(String text) {
        try {
            return Optional.of(new URI(text))
                    .filter(uri -> uri.isAbsolute() && uri.toASCIIString().equals(text))
                    .filter(uri ->
                            uri.getRawUserInfo() == null && uri.getRawFragment() == null && uri.getPort() <= 0xffff);
        } catch (URISyntaxException malformed) {
            return Optional.empty();
        }
    }

    public static Optional<String> hostOf(URI uri) {
        Matcher name = WITH_UNDERSCORE.matcher(requireNonNullElse(uri.getRawAuthority(), ""));
        return name.matches() ? Optional.of(name.group(1)) : Optional.ofNullable(uri.getHost());
    }

    /** An http or https URL. */
    public static boolean isWeb(String text) {
        return parse(text)
                .filter(uri -> uri.getScheme().matches("https?"))
                .flatMap(Urls::hostOf)
                .isPresent();
    }

    public static boolean isSecure(String text) {
        return isWeb(text) && (text.startsWith("https:") || isLoopback(text));
    }

    public static boolean isLoopback(String text) {
        return parse(text).map(URI::getHost).filter(LOOPBACK.asMatchPredicate()).isPresent();
    }

    /** The scheme, host and port of a web URL, spelled one way. */
    public static String originOf(String url) {
        URI uri = URI.create(url);
        String authority = uri.getRawAuthority().toLowerCase(Locale.ROOT);
        return uri.getScheme() + "://" + authority.replaceFirst(uri.getScheme().equals("https") ? ":443$" : ":80$", "");
    }
}
