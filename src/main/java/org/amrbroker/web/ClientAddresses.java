package org.amrbroker.web;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.common.net.CidrAddress;
import io.smallrye.common.net.Inet;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.amrbroker.core.json.Text;
import org.amrbroker.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Finds the address that a request came from. {@code X-Forwarded-For} counts only as far as trusted proxies wrote it. */
@Startup
@Singleton
final class ClientAddresses {
    private static final Pattern ZONE = Pattern.compile("%.*");
    private static final Pattern WITH_PORT = Pattern.compile("\\[(.*)](?::\\d+)?|([\\d.]+):\\d+");

    private final List<CidrAddress> proxies;

    ClientAddresses(Settings settings) {
        proxies = Text.words(settings.trustedProxies().orElse("").replaceAll("[,\\s]", " ")).stream()
                .map(ClientAddresses::network)
                .toList();
    }

    String of(HttpServerRequest request) {
        InetAddress address =
                parse(ZONE.matcher(String.valueOf(request.remoteAddress().hostAddress()))
                        .replaceFirst(""));
        if (address != null && isProxy(address)) {
            String[] forwarded = String.join(",", request.headers().getAll("X-Forwarded-For"))
                    .split(",", -1);
            for (int index = forwarded.length - 1; index >= 0 && isProxy(address); index--) {
                InetAddress earlier = parse(forwarded[index].strip());
                if (earlier == null) {
                    break;
                }
                address = earlier;
            }
        }
        return address == null ? "" : Inet.toOptimalString(address);
    }

    private boolean isProxy(InetAddress address) {
        return proxies.stream().anyMatch(network -> network.matches(address));
    }

    /** It looks up no name. */
    private static @Nullable InetAddress parse(String text) {
        Matcher withPort = WITH_PORT.matcher(text);
        return text.isEmpty()
                ? null
                : Inet.parseInetAddress(
                        withPort.matches() ? requireNonNullElse(withPort.group(1), withPort.group(2)) : text);
    }

    private static CidrAddress network(String text) {
        try {
            CidrAddress network =
                    Inet.parseCidrAddress(text.contains("/") ? text : text + (text.contains(":") ? "/128" : "/32"));
            return Optional.ofNullable(network).orElseThrow(IllegalArgumentException::new);
        } catch (IllegalArgumentException malformed) {
            throw new ConfigurationException(
                    "BROKER_TRUSTED_PROXIES must list networks such as 10.0.0.0/8, but has " + Text.excerpt(text));
        }
    }
}
