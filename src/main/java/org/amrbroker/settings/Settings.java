package org.amrbroker.settings;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** The {@code BROKER_*} variables. docs/settings.md describes each. */
@ConfigMapping(prefix = "broker")
public interface Settings {
    @WithDefault("http://localhost:8080")
    String issuer();

    @WithDefault("./data")
    String dataDir();

    Optional<String> masterKey();

    Optional<String> previousMasterKey();

    Optional<String> adminToken();

    @WithDefault("broker-admin")
    String adminRole();

    @WithDefault("broker-auditor")
    String auditorRole();

    Optional<String> configFile();

    Optional<String> themeDir();

    Optional<String> trustedProxies();

    @WithDefault("12h")
    Duration sessionLifetime();

    @WithDefault("30d")
    Duration offlineLifetime();

    @WithDefault("400d")
    Duration historyLifetime();

    @WithDefault("1h")
    Duration keyActivationDelay();

    /** Zero turns scheduled rotation off. */
    @WithDefault("90d")
    Duration keyRotationInterval();

    @WithDefault("100000")
    int maxPendingSignIns();
}
