package org.amrbroker.demo.playground;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.oauth2.sdk.id.Identifier;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.NewCookie;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Optional;
import org.amrbroker.demo.DemoFault;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** The sign-ins that the demo's clients remember. */
@Singleton
final class Attempts {
    static final String BROWSER = "playground";

    private final Cache<String, Attempt> attempts = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofHours(1))
            .maximumSize(200)
            .build();
    private final RelyingParty client;
    private final Site site;

    Attempts(RelyingParty client, Site site) {
        this.client = client;
        this.site = site;
    }

    /** Sends the browser to the broker. */
    Response begin(Wish wish, @Nullable String browser) {
        Attempt attempt = Attempt.begin(wish, browser == null ? new Identifier().getValue() : browser);
        attempts.put(attempt.state().getValue(), attempt);
        NewCookie cookie = new NewCookie.Builder(BROWSER)
                .value(attempt.browser())
                .path(site.path() + "/demo")
                .httpOnly(true)
                .sameSite(NewCookie.SameSite.LAX)
                .build();
        return Response.seeOther(client.authorizationUri(attempt))
                .cookie(cookie)
                .build();
    }

    Attempt finish(String state, @Nullable String browser, @Nullable String query) {
        Attempt attempt = of(state, browser);
        if (attempt.outcome() == null) {
            attempts.put(state, attempt.endedWith(client.finish(attempt, query)));
        }
        return attempt;
    }

    /** RFC 6749 10.12: a state counts only in the browser that it was made for. */
    Attempt of(String state, @Nullable String browser) {
        return Optional.ofNullable(attempts.getIfPresent(state))
                .filter(attempt -> attempt.browser().equals(browser))
                .orElseThrow(
                        () -> DemoFault.badRequest(
                                "The playground does not know this sign-in. It began in another browser, or before the demo restarted."));
    }
}
