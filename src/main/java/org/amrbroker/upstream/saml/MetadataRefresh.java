package org.amrbroker.upstream.saml;

import static java.util.stream.Collectors.toSet;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.amrbroker.database.RefusedStatements;
import org.amrbroker.registry.Registry;
import org.jboss.logging.Logger;

/** Keeps the metadata of the enabled issuers current, each in a task of its own. With no such issuer it takes no query. */
@Singleton
final class MetadataRefresh {
    private static final Logger LOG = Logger.getLogger(MetadataRefresh.class);

    private final Registry registry;
    private final MetadataStore store;
    private final RefusedStatements refused;
    private final Set<MetadataSource> busy = ConcurrentHashMap.newKeySet();

    MetadataRefresh(Registry registry, MetadataStore store, RefusedStatements refused) {
        this.registry = registry;
        this.store = store;
        this.refused = refused;
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void look() {
        Set<MetadataSource> sources = registry.rules().enabledIssuers().stream()
                .flatMap(issuer -> issuer.protocol() instanceof SamlSettings saml && saml.inline() == null
                        ? Stream.of(saml.source())
                        : Stream.empty())
                .collect(toSet());
        store.forgetAllBut(sources);
        sources.stream().filter(busy::add).forEach(source -> {
            // Not a worker thread, which a shutdown would wait for.
            Thread thread = new Thread(() -> keepCurrent(source), "saml-metadata");
            thread.setDaemon(true);
            thread.start();
        });
    }

    private void keepCurrent(MetadataSource source) {
        try {
            store.keepCurrent(source);
        } catch (RuntimeException e) {
            if (!refused.report(e)) {
                LOG.errorf(e, "The SAML metadata at %s could not be kept current", source.location());
            }
        } finally {
            busy.remove(source);
        }
    }
}
