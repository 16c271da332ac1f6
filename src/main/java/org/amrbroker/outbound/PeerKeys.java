package org.amrbroker.outbound;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.keys.PublicKeys;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.UnverifiedToken;

/** Checks the signatures of issuers and clients. */
@Singleton
public final class PeerKeys {
    private final Outbound outbound;
    private final Map<String, PublicKeys> inline = new ConcurrentHashMap<>();
    private final Map<String, RemoteKeys> remote = new ConcurrentHashMap<>();

    PeerKeys(Outbound outbound) {
        this.outbound = outbound;
    }

    /**
     * The token, once one of the keys has verified it. Fails with a {@link CallFailure} if the keys cannot be had.
     *
     * @param refusal makes the failure for a fault of the token, such as "it is not signed by …"
     */
    public Uni<SignedToken> verified(
            KeySource source, UnverifiedToken token, Function<String, RuntimeException> refusal) {
        return signed(source, token).map(signed -> token.readIf(signed, refusal));
    }

    private Uni<Boolean> signed(KeySource source, UnverifiedToken token) {
        if (source instanceof KeySource.Remote published) {
            return remote.computeIfAbsent(published.uri(), uri -> new RemoteKeys(() -> fetch(uri)))
                    .signed(token);
        }
        PublicKeys keys = inline.computeIfAbsent(
                ((KeySource.Inline) source).jwks(), jwks -> PublicKeys.of(Json.parseStored(jwks)));
        return Uni.createFrom().item(token.isSignedBy(keys));
    }

    /** The keys that are at an address now. */
    public Uni<PublicKeys> fetch(String uri) {
        return outbound.document(uri).map(reply -> {
            ObjectNode jwks = reply.json();
            if (!jwks.path("keys").isArray()) {
                throw new CallFailure(uri, "is not a JWK Set");
            }
            return PublicKeys.of(jwks);
        });
    }
}
