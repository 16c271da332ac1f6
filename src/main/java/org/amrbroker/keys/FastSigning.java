package org.amrbroker.keys;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.ImageMode;
import io.quarkus.runtime.LaunchMode;
import java.security.Provider;
import java.security.Security;
import java.util.Set;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Puts Amazon Corretto Crypto Provider first, where it is packaged and loads. It signs RS256 several times as fast. */
final class FastSigning {
    private static final Logger LOG = Logger.getLogger(FastSigning.class);

    private FastSigning() {}

    static void install() {
        // A JVM loads a native library once, and development and tests reload their classes.
        if (LaunchMode.current() != LaunchMode.NORMAL) {
            return;
        }
        try {
            Class<?> type = Class.forName("com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider");
            Provider provider = (Provider) type.getField("INSTANCE").get(null);
            type.getMethod("assertHealthy").invoke(provider);
            Security.insertProviderAt(ImageMode.current().isNativeImage() ? new RsaSignatures(provider) : provider, 1);
        } catch (ReflectiveOperationException | LinkageError e) {
            LOG.infof(
                    "Tokens are signed with the JDK's provider, since the faster one is not available: %s",
                    requireNonNullElse(e.getCause(), e).toString());
        }
    }

    /** A native image takes ciphers only from providers that it was built with, so this offers no more than is needed. */
    private static final class RsaSignatures extends Provider {
        private static final Set<String> OFFERED =
                Set.of("KeyFactory RSA", "Signature SHA256withRSA", "Signature RSASSA-PSS");

        private final Provider whole;

        RsaSignatures(Provider whole) {
            super("RsaSignatures", whole.getVersionStr(), "RSA signatures from " + whole.getName());
            this.whole = whole;
        }

        @Override
        public @Nullable Service getService(String type, String algorithm) {
            return OFFERED.contains(type + " " + algorithm) ? whole.getService(type, algorithm) : null;
        }
    }
}
