package org.amrbroker.admin.console;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.amrbroker.admin.access.Operator;
import org.amrbroker.admin.access.StaticToken;
import org.amrbroker.keys.Base64Text;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.Sealer;
import org.amrbroker.web.Site;

/** The console's cookie. Any replica can read it, until the admin token changes. */
@Singleton
final class Visits {
    /** Short, since a role that the provider takes away holds until the visit ends. */
    private static final Duration LIFETIME = Duration.ofHours(1);

    private final Sealer sealer;
    private final boolean secure;
    private final String name;
    private final String label;

    Visits(Sealer sealer, Site site, StaticToken token) {
        this.sealer = sealer;
        secure = site.isHttps();
        name = (secure ? "__Host-" : "") + "amr-console."
                + Integer.toHexString(site.issuer().hashCode());
        label = Labels.CONSOLE_VISIT + token.fingerprint().orElse("");
    }

    void begin(HttpServerRequest request, Operator operator) {
        Visit visit = new Visit(operator, Randoms.text(16), Instant.now().plus(LIFETIME));
        request.response().addCookie(cookie(Base64Text.of(sealer.seal(label, visit))));
    }

    Optional<Visit> of(HttpServerRequest request) {
        return Optional.ofNullable(request.getCookie(name))
                .flatMap(cookie -> Base64Text.read(cookie.getValue()))
                .flatMap(this::open)
                .filter(visit -> visit.expires().isAfter(Instant.now()));
    }

    void end(HttpServerRequest request) {
        request.response().addCookie(cookie("").setMaxAge(0));
    }

    private Optional<Visit> open(byte[] sealed) {
        try {
            return Optional.of(sealer.open(label, sealed, Visit.class));
        } catch (IllegalStateException notOurs) {
            return Optional.empty();
        }
    }

    private Cookie cookie(String value) {
        return Cookie.cookie(name, value)
                .setPath("/")
                .setHttpOnly(true)
                .setSecure(secure)
                .setSameSite(CookieSameSite.LAX);
    }
}
