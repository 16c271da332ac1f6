package org.amrbroker.products;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.Server;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("products")
class OAuth2ProxyIT {
    @AutoClose
    final Broker broker = new Broker().start();

    @AutoClose
    final World world = new World(broker);

    @AutoClose
    final Program proxy = new Program();

    @Test
    void itAdmitsByGroupAndPassesTheGroupsOn() {
        Upstream staff = world.identity("pwd")
                .configure("{claims: {groups: {from: 'groups'}}}")
                .says("{groups: ['staff', 'chess']}");
        Server application = world.server()
                .on("reports", call -> Answer.json(200, Json.tree(call.headers().get("X-Forwarded-Groups"))));
        String address = Loopback.HOST + ":" + Loopback.freePort();
        Recipe recipe = Recipe.of("oauth2-proxy.md", broker)
                .with("127.0.0.1:4180", address)
                .with("http://127.0.0.1:8081", application.url())
                .with(
                        "./oauth2-proxy",
                        Path.of("target/oauth2-proxy").toAbsolutePath().toString());
        Program.run("sh", "-c", recipe.block("sh", "micromamba"));
        proxy.env(Map.of(
                        "CLIENT_SECRET",
                        recipe.register().required("client_secret").asText()))
                .launch(List.of("sh", "-c", recipe.block("sh", "--allowed-group")))
                .awaitAnswer("http://" + address + "/ping");
        URI reports = URI.create("http://" + address + "/reports");

        assertThat(new Browser().open(reports).page().expect(200).body()).contains("staff", "chess");
        staff.says("{sub: 'another', groups: ['chess']}");
        assertThat(new Browser().open(reports).page().status()).isEqualTo(403);
    }
}
