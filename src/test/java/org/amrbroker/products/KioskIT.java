package org.amrbroker.products;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The event issuer of the guide, in Node. */
@Tag("products")
class KioskIT {
    @AutoClose
    final Broker broker = new Broker().start();

    @AutoClose
    final World world = new World(broker);

    @AutoClose
    final Program kiosk = new Program();

    @Test
    void aPressAtTheKioskIsAMethodInTheToken() {
        int port = Loopback.freePort();
        Recipe recipe = Recipe.of("event-issuers.md", broker).with("4100", Integer.toString(port));
        Recipe.save(kiosk.folder().resolve("kiosk.mjs"), recipe.block("js", "createServer"));
        kiosk.launch(List.of(
                        "sh",
                        "-ec",
                        "cd " + kiosk.folder() + "; npm install --prefix . --ignore-scripts jose; node kiosk.mjs"))
                .awaitAnswer("http://127.0.0.1:" + port + "/jwks");
        recipe.register();
        world.identity("pwd");

        SignIn signIn = world.client().configure("{issuers: null}").signIn(new Browser(), Ask.essential("user"));

        signIn.tab().press("button");

        assertThat(signIn.follow().tokens().methods()).containsExactly("pwd", "user");
    }
}
