package org.amrbroker.web;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.Ticket;
import org.amrbroker.keys.Tickets;

/** The broker's two cookies: one names the browser, and one its session. */
@Singleton
public final class Browsers {
    private static final int SECRET_BYTES = 16;

    private final KeyedHashes hashes;
    private final Tickets tickets;
    private final boolean secure;
    private final String browserPrefix;
    private final String sessionName;

    Browsers(Site site, KeyedHashes hashes, Tickets tickets) {
        this.hashes = hashes;
        this.tickets = tickets;
        secure = site.isHttps();
        String prefix = secure ? "__Host-" : "";
        browserPrefix = prefix + "ab.";
        // Cookies ignore ports and are set for the whole host, so brokers that share a host need different names.
        sessionName =
                prefix + "amr-session." + Integer.toHexString(site.issuer().hashCode());
    }

    public Browser of(HttpServerRequest request) {
        return new Browser(request);
    }

    /** The browser behind one request. */
    public final class Browser {
        private final HttpServerRequest request;
        private final List<String> ids = new ArrayList<>();

        private Browser(HttpServerRequest request) {
            this.request = request;
            request.cookies().stream()
                    .filter(cookie -> cookie.getName().startsWith(browserPrefix))
                    .forEach(cookie -> addId(cookie.getValue()));
        }

        /** Keyed hashes of its names. It has none at first, and several if tabs raced to get the first. */
        public List<String> ids() {
            return Collections.unmodifiableList(ids);
        }

        /** Names it if need be. The cookie's own name is random too, so that one tab cannot overwrite another's. */
        public String id() {
            if (ids.isEmpty()) {
                String value = Randoms.text(SECRET_BYTES);
                request.response()
                        .addCookie(cookie(browserPrefix + Randoms.text(3).substring(1), value));
                addId(value);
            }
            return ids.get(0);
        }

        /** A POST from another site carries no {@code SameSite=Lax} cookie, though the GET after it does. */
        public boolean mayHaveWithheldCookies() {
            return request.method().equals(HttpMethod.POST) && ids.isEmpty();
        }

        public Optional<UUID> session() {
            return Optional.ofNullable(request.getCookie(sessionName))
                    .flatMap(cookie -> tickets.read(Purposes.SESSION_COOKIE, cookie.getValue()))
                    .map(Ticket::id);
        }

        public void keepSession(UUID session, Instant expires) {
            request.response()
                    .addCookie(
                            cookie(sessionName, tickets.write(Purposes.SESSION_COOKIE, Ticket.of(session, expires))));
        }

        public void forgetSession() {
            request.response().addCookie(cookie(sessionName, "").setMaxAge(0));
        }

        private void addId(String value) {
            ids.add(hashes.of(Purposes.BROWSER_COOKIE, value));
        }

        private Cookie cookie(String name, String value) {
            return Cookie.cookie(name, value)
                    .setPath("/")
                    .setHttpOnly(true)
                    .setSecure(secure)
                    .setSameSite(CookieSameSite.LAX);
        }
    }
}
