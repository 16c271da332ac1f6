package org.amrbroker.registry.file;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleSchemas;
import org.amrbroker.registry.member.Problem;
import org.amrbroker.settings.Settings;
import org.jboss.logging.Logger;

/** Applies {@code BROKER_CONFIG_FILE} before the broker listens. */
@Singleton
final class StartupConfig {
    private static final Logger LOG = Logger.getLogger(StartupConfig.class);

    private final Settings settings;
    private final Registry registry;

    private final RuleSchemas schemas;

    StartupConfig(Settings settings, Registry registry, RuleSchemas schemas) {
        this.schemas = schemas;
        this.settings = settings;
        this.registry = registry;
    }

    void start(@Observes StartupEvent event) {
        settings.configFile().map(name -> Path.of(name).toAbsolutePath()).ifPresent(this::apply);
    }

    private void apply(Path path) {
        try {
            ConfigFile file = ConfigFile.read(
                    Files.readAllBytes(path),
                    Placeholders.from(System.getenv(), requireNonNull(path.getParent())),
                    schemas);
            requireSecrets(file);
            Map<String, Long> effects = file.apply(registry, "config file").changes().stream()
                    .collect(groupingBy(change -> change.effect().word(), TreeMap::new, Collectors.counting()));
            LOG.infof("Applied %s: %s", path, effects.isEmpty() ? "it holds no rule" : effects);
        } catch (IOException unreadable) {
            throw new ConfigurationException("BROKER_CONFIG_FILE cannot be read: " + unreadable);
        } catch (ConfigFault fault) {
            throw new ConfigurationException("BROKER_CONFIG_FILE " + path + " was not applied: " + fault.getMessage());
        }
    }

    private void requireSecrets(ConfigFile file) {
        for (Change change : file.preview(registry).changes()) {
            if (change.madeSecret() != null) {
                throw file.fault(
                        change.name(),
                        List.of(new Problem("client_secret", "is required, since nobody would see one made at start")));
            }
        }
    }
}
