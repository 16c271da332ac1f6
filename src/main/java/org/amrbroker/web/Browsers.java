package org.amrbroker.web;

import static java.util.stream.Collectors.toSet;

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
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.Ticket;
import org.amrbroker.keys.Tickets;
import org.jspecify.annotations.Nullable;

/** The broker's cookies: one names the browser, and one its session. A hop that raced with another has a cookie of its own. */
@Singleton
public final class Browsers {
    private static final int SECRET_BYTES = 16;
    private static final int MAX_HOP_COOKIES = 6;

    /** The detail of a ticket that stands for one generation alone. */
    private static final int ONE_HOP = 1;

    private final KeyedHashes hashes;
    private final Tickets tickets;
    private final ClientAddresses addresses;
    private final boolean secure;
    private final String browserPrefix;
    private final String sessionName;

    Browsers(Site site, KeyedHashes hashes, Tickets tickets, ClientAddresses addresses) {
        this.addresses = addresses;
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
        private @Nullable SessionCookie session;

        private Browser(HttpServerRequest request) {
            this.request = request;
            request.cookies().stream()
                    .filter(cookie -> cookie.getName().startsWith(browserPrefix))
                    .forEach(cookie -> addId(cookie.getValue()));
            List<Ticket> held = request.cookies().stream()
                    .filter(cookie -> cookie.getName().startsWith(sessionName))
                    .flatMap(cookie -> tickets.read(Purposes.SESSION_COOKIE, cookie.getValue()).stream())
                    .filter(Ticket::isLive)
                    .toList();
            session = held.stream()
                    .filter(ticket -> ticket.detail() != ONE_HOP)
                    .findFirst()
                    .map(main -> new SessionCookie(
                            main.id(),
                            main.generation(),
                            held.stream()
                                    .filter(ticket -> ticket.id().equals(main.id()))
                                    .map(Ticket::generation)
                                    .filter(generation -> generation > main.generation())
                                    .collect(toSet())))
                    .orElse(null);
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

        public HttpServerRequest request() {
            return request;
        }

        public String address() {
            return addresses.of(request);
        }

        /** Whether a reload would only ask for the same page again. A {@code request_uri} and a callback work once. */
        public boolean canReload() {
            return request.method().equals(HttpMethod.GET)
                    && !request.path().startsWith("/callback/")
                    && !Parameters.ofQuery(request).has("request_uri");
        }

        public Optional<SessionCookie> session() {
            return Optional.ofNullable(session);
        }

        /** After a hop. A cookie of the hop's own overwrites nothing that a racing tab has been given. */
        public void keepSession(SessionCookie cookie, Instant expires) {
            session = cookie;
            if (cookie.later().isEmpty()) {
                forgetHopCookies();
                set(sessionName, new Ticket(cookie.id(), cookie.upTo(), expires));
            } else {
                int generation = Collections.max(cookie.later());
                set(
                        sessionName + "." + generation % MAX_HOP_COOKIES,
                        new Ticket(cookie.id(), generation, ONE_HOP, expires, ""));
            }
        }

        public void forgetSession() {
            forgetHopCookies();
            request.response().addCookie(cookie(sessionName, "").setMaxAge(0));
        }

        private void set(String name, Ticket ticket) {
            request.response().addCookie(cookie(name, tickets.write(Purposes.SESSION_COOKIE, ticket)));
        }

        private void forgetHopCookies() {
            request.cookies().stream()
                    .map(Cookie::getName)
                    .filter(name -> name.startsWith(sessionName + "."))
                    .toList()
                    .forEach(name ->
                            request.response().addCookie(cookie(name, "").setMaxAge(0)));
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
