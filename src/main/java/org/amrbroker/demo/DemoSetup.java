package org.amrbroker.demo;

import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import io.quarkus.arc.profile.IfBuildProfile;
import io.quarkus.runtime.StartupEvent;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.ConnectException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.locks.LockSupport;
import org.amrbroker.web.Site;
import org.jboss.logging.Logger;

/** Registers the demo's issuers and client after each start or live reload, and prints where to go. */
@Singleton
@IfBuildProfile("dev")
public final class DemoSetup {
    private static final Logger LOG = Logger.getLogger(DemoSetup.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final BrokerApi broker;
    private final DemoRules rules;
    private final Site site;
    private boolean registered;

    DemoSetup(BrokerApi broker, DemoRules rules, Site site) {
        this.broker = broker;
        this.rules = rules;
        this.site = site;
    }

    /** Pages call this too, since one can be asked for before start-up has got this far. */
    public synchronized void register() {
        if (registered) {
            return;
        }
        for (String collection : List.of("issuers", "acr-classes", "clients")) {
            rules.all(collection)
                    .forEachEntry((id, body) ->
                            BrokerApi.json(broker.admin(HTTPRequest.Method.PUT, collection + "/" + id, body)));
        }
        registered = true;
        LOG.infof("The demo is ready:%n%n    %s%n", site.url("/demo"));
    }

    void redirectHome(@Observes Router router) {
        router.get("/").handler(request -> request.redirect(site.url("/demo")));
    }

    void start(@Observes StartupEvent event, ExecutorService workers) {
        workers.execute(this::registerOnceListening);
    }

    /** The port opens only after every observer of start-up has returned. */
    private void registerOnceListening() {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!Thread.currentThread().isInterrupted()) {
            try {
                register();
                return;
            } catch (DemoFault fault) {
                if (!(fault.getCause() instanceof ConnectException)
                        || Instant.now().isAfter(deadline)) {
                    LOG.errorf("The demo could not register itself. %s", fault.getMessage());
                    return;
                }
                LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            }
        }
    }
}
