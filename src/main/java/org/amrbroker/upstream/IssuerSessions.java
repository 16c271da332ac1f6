package org.amrbroker.upstream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.amrbroker.account.UpstreamSession;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.web.Site;
import org.jspecify.annotations.Nullable;

/** What a kind of issuer that keeps sessions of its own can do with them. Failures are those of an {@link Upstream}. */
public interface IssuerSessions {
    /** The answer to "is this person still there?". */
    sealed interface Recheck {}

    record Gone() implements Recheck {}

    /** Each object is {@code null} if the issuer did not give it this time. */
    record Present(@Nullable ObjectNode idToken, @Nullable ObjectNode userinfo) implements Recheck {}

    /** A logout token that has passed every check. It has a {@code sid}, a {@code sub}, or both. */
    record LogoutToken(@Nullable String sid, @Nullable String sub, String id, Instant expires) {}

    /** The {@code kind} of the issuers that this serves. */
    String kind();

    /** {@code keep} gets a new refresh token at once, since the old one is used up whatever follows. */
    Uni<Recheck> recheck(Issuer issuer, UpstreamSession session, Consumer<UpstreamSession> keep);

    /** Where the browser signs out, if the issuer has such an address. It comes back to {@link #logoutCallback}. */
    Uni<Optional<String>> logoutUrl(Issuer issuer, @Nullable String idToken, String state);

    Uni<LogoutToken> readLogoutToken(Issuer issuer, String token);

    static String logoutCallback(Site site) {
        return site.url("/logout/callback");
    }
}
