package org.amrbroker.outbound;

import com.oracle.svm.core.annotate.Alias;
import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.CipherSuiteFilter;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextOption;
import io.netty.handler.ssl.SslProvider;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * Makes Netty use the JDK's TLS for outbound calls in a native image, which has no OpenSSL. Quarkus 3.33.2 does so too,
 * but not for the overload that Netty 4.1.136 added. Delete this class together with the override of Netty's version.
 */
@TargetClass(SslContext.class)
@SuppressWarnings({"UnusedVariable", "TooManyParameters"}) // The signatures are Netty's.
final class NativeClientTls {
    private NativeClientTls() {}

    @Substitute
    static SslContext newClientContextInternal(
            SslProvider ignored,
            Provider provider,
            X509Certificate[] trusted,
            TrustManagerFactory trustManagers,
            X509Certificate[] chain,
            PrivateKey key,
            String password,
            KeyManagerFactory keyManagers,
            Iterable<String> ciphers,
            CipherSuiteFilter filter,
            ApplicationProtocolConfig alpn,
            String[] protocols,
            long cacheSize,
            long timeout,
            boolean startTls,
            boolean ocsp,
            SecureRandom random,
            String keyStore,
            String identification,
            Map.Entry<SslContextOption<?>, Object>[] options) {
        return SslContext.class.cast(new JdkContext(
                provider,
                trusted,
                trustManagers,
                chain,
                key,
                password,
                keyManagers,
                ciphers,
                filter,
                alpn,
                protocols,
                cacheSize,
                timeout,
                random,
                keyStore,
                identification,
                new Resumption()));
    }

    @TargetClass(className = "io.netty.handler.ssl.JdkSslClientContext")
    static final class JdkContext {
        @Alias
        JdkContext(
                Provider provider,
                X509Certificate[] trusted,
                TrustManagerFactory trustManagers,
                X509Certificate[] chain,
                PrivateKey key,
                String password,
                KeyManagerFactory keyManagers,
                Iterable<String> ciphers,
                CipherSuiteFilter filter,
                ApplicationProtocolConfig alpn,
                String[] protocols,
                long cacheSize,
                long timeout,
                SecureRandom random,
                String keyStore,
                String identification,
                Resumption resumption) {}
    }

    @TargetClass(className = "io.netty.handler.ssl.ResumptionController")
    static final class Resumption {
        @Alias
        Resumption() {}
    }
}
