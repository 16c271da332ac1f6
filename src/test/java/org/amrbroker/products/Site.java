package org.amrbroker.products;

import java.net.URI;
import java.util.Map;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Navigation;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.Tab;

/** The application of the client recipes: its program, on a free port, and its registration at a broker of its own. */
final class Site implements AutoCloseable {
    private final int port = Loopback.freePort();

    final String url = "http://" + Loopback.HOST + ":" + port;
    final Broker broker = new Broker().start();
    final Program program = new Program();
    final Recipe recipe = Recipe.of("client-recipes.md", broker)
            .with("http://localhost:8081", url)
            .with("Listen 8081", "Listen " + Loopback.HOST + ":" + port)
            .with("*:8081", "*:" + port)
            .with("port=8081", "port=" + port);

    Site() {
        program.env(Map.of(
                "CLIENT_SECRET", recipe.register().required("client_secret").asText()));
    }

    Tab open(Browser browser, String path) {
        return new Tab(browser, Navigation.to(URI.create(url + path)));
    }

    @Override
    public void close() {
        program.close();
        broker.close();
    }
}
