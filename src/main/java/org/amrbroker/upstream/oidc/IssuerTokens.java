package org.amrbroker.upstream.oidc;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.keys.EncryptionKey;
import org.amrbroker.keys.SignedToken;
import org.amrbroker.keys.UnverifiedToken;
import org.amrbroker.outbound.PeerKeys;

/** Opens the JWTs that a provider sends: decrypts one if it is encrypted, and verifies it as the issuer's settings say. */
@Singleton
final class IssuerTokens {
    private final EncryptionKey encryption;
    private final PeerKeys keys;
    private final BackChannel backChannel;

    IssuerTokens(EncryptionKey encryption, PeerKeys keys, BackChannel backChannel) {
        this.encryption = encryption;
        this.keys = keys;
        this.backChannel = backChannel;
    }

    /** One that must have the issuer's {@code id_token_signed_response_alg}. */
    Uni<SignedToken> likeIdToken(String text, Peer peer, Function<String, RuntimeException> refusal) {
        String named = peer.oidc().checks().algorithm();
        return verified(text, peer, named == null ? UnverifiedToken.ALGORITHMS : List.of(named), refusal);
    }

    /** A provider may sign UserInfo with another algorithm than its ID Tokens. */
    Uni<SignedToken> fromUserInfo(String text, Peer peer, Function<String, RuntimeException> refusal) {
        return verified(
                text,
                peer,
                Stream.concat(
                                UnverifiedToken.ALGORITHMS.stream(),
                                Stream.ofNullable(peer.oidc().checks().algorithm()))
                        .toList(),
                refusal);
    }

    /** The signed JWT of one that has been verified. */
    String decrypted(String text) {
        return encryption.opened(text).orElseThrow();
    }

    private Uni<SignedToken> verified(
            String text, Peer peer, List<String> algorithms, Function<String, RuntimeException> refusal) {
        String signed = encryption
                .opened(text)
                .orElseThrow(
                        () -> refusal.apply("it is not encrypted to the broker's key with RSA-OAEP or RSA-OAEP-256"));
        UnverifiedToken token = UnverifiedToken.parse(signed, algorithms)
                .orElseThrow(() -> refusal.apply("it is not a JWT signed with "
                        + (algorithms.size() == 1 ? algorithms.get(0) : "a public-key algorithm")));
        if (token.usesSharedSecret()) {
            return Uni.createFrom().item(token.readIf(token.isSignedWith(backChannel.secretOf(peer)), refusal));
        }
        String jwks = Optional.ofNullable(peer.metadata().endpoints().jwks())
                .orElseThrow(() -> refusal.apply("the issuer publishes no keys"));
        return keys.verified(new KeySource.Remote(jwks), token, refusal);
    }
}
