package org.amrbroker.admin.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.amrbroker.admin.access.Operator;
import org.amrbroker.admin.access.StaticToken;
import org.amrbroker.database.Database;
import org.amrbroker.keys.Base64Text;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.Sealer;
import org.amrbroker.keys.UsedIds;
import org.amrbroker.web.Site;

/** The console's cookie. Any replica can read it, until its operator signs out or the admin token changes. */
@Singleton
final class Visits {
    /** Short, since a role that the provider takes away holds until the visit ends. */
    private static final Duration LIFETIME = Duration.ofHours(1);

    private static final Pattern LINK = Pattern.compile("/admin/[\\w.~:@/?&=%+*,;-]{1,2000}");

    private final Sealer sealer;
    private final Database database;
    private final UsedIds used;
    private final boolean secure;
    private final String name;
    private final String label;

    Visits(Sealer sealer, Site site, StaticToken token, Database database, UsedIds used) {
        this.database = database;
        this.used = used;
        this.sealer = sealer;
        secure = site.isHttps();
        name = (secure ? "__Host-" : "") + "amr-console."
                + Integer.toHexString(site.issuer().hashCode());
        label = Labels.CONSOLE_VISIT + token.fingerprint().orElse("");
    }

    void begin(HttpServerRequest request, Operator operator) {
        Visit visit = new Visit(operator, Randoms.text(16), Instant.now().plus(LIFETIME));
        request.response().addCookie(cookie(name, Base64Text.of(sealer.seal(label, visit))));
    }

    Optional<Visit> of(HttpServerRequest request) {
        return Optional.ofNullable(request.getCookie(name))
                .flatMap(cookie -> Base64Text.read(cookie.getValue()))
                .flatMap(this::open)
                .filter(visit -> visit.expires().isAfter(Instant.now()))
                .filter(visit -> !used.isUsed(database, Purposes.ENDED_VISIT, visit.formToken()));
    }

    /** The visit is marked as used up, so a copy of its cookie ends too. */
    void end(HttpServerRequest request) {
        of(request).ifPresent(visit -> used.useUp(database, Purposes.ENDED_VISIT, visit.formToken(), visit.expires()));
        request.response().addCookie(cookie(name, "").setMaxAge(0));
    }

    /** Keeps the link that was opened, for after signing in. */
    void remember(HttpServerRequest request) {
        if (isLink(request.uri())) {
            request.response()
                    .addCookie(
                            cookie(name + ".link", Base64Text.of(request.uri().getBytes(UTF_8)))
                                    .setMaxAge(LIFETIME.toSeconds()));
        }
    }

    /** The route that was remembered, or else the first page's. */
    String recall(HttpServerRequest request) {
        Optional<Cookie> kept = Optional.ofNullable(request.getCookie(name + ".link"));
        Optional<String> link = kept.flatMap(cookie -> Base64Text.read(cookie.getValue()))
                .map(bytes -> new String(bytes, UTF_8))
                .filter(Visits::isLink);
        kept.ifPresent(cookie ->
                request.response().addCookie(cookie(name + ".link", "").setMaxAge(0)));
        return link.orElse("/admin");
    }

    static boolean isLink(String route) {
        return LINK.matcher(route).matches() && !route.contains("/..");
    }

    private Optional<Visit> open(byte[] sealed) {
        try {
            return Optional.of(sealer.open(label, sealed, Visit.class));
        } catch (IllegalStateException notOurs) {
            return Optional.empty();
        }
    }

    private Cookie cookie(String cookieName, String value) {
        return Cookie.cookie(cookieName, value)
                .setPath("/")
                .setHttpOnly(true)
                .setSecure(secure)
                .setSameSite(CookieSameSite.LAX);
    }
}
