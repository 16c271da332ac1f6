package org.amrbroker.provider;

import jakarta.inject.Singleton;
import java.util.Optional;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.web.Site;

/** Reads an {@code id_token_hint}: an ID Token of this broker, which may have expired. */
@Singleton
public final class IdTokenHints {
    public record Hint(String clientId, String subject, String sessionId, String txn) {}

    private final Site site;
    private final SigningKeys keys;

    IdTokenHints(Site site, SigningKeys keys) {
        this.site = site;
        this.keys = keys;
    }

    public Optional<Hint> read(String idToken) {
        return keys.recognise(idToken, "JWT")
                .filter(token -> site.issuer().equals(token.text("iss"))
                        && token.claims().has("sid"))
                .map(SignedToken::claims)
                .map(claims -> new Hint(
                        claims.path("aud").asText(),
                        claims.path("sub").asText(),
                        claims.path("sid").asText(),
                        claims.path("txn").asText()));
    }
}
