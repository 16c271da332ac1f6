package org.amrbroker.signin;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.planner.Input;
import org.amrbroker.signin.page.Consents;
import org.amrbroker.signin.page.InvalidLinkPage;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Ids;
import org.amrbroker.web.Parameters;
import org.jboss.resteasy.reactive.RestPath;

/** Where the chooser and the consent form lead. */
@Path("/sign-in/{txn}")
@Blocking
public final class SignInResource {
    private static final int MAX_ENTITY_LENGTH = 1024;

    private final Browsers browsers;
    private final SignInLoop loop;

    private final Consents consents;

    SignInResource(Browsers browsers, SignInLoop loop, Consents consents) {
        this.consents = consents;
        this.browsers = browsers;
        this.loop = loop;
    }

    @GET
    public Uni<Response> choose(@RestPath String txn, HttpServerRequest request) {
        Parameters query = Parameters.ofQuery(request);
        if (query.has("cancel")) {
            return loop.afterPage(idOf(txn), new Input.Cancelled(), signIn -> signIn, "cancel", browsers.of(request));
        }
        Input input = query.find("issuer")
                .<Input>map(issuer ->
                        new Input.Chose(issuer, query.find("q").map(Text::start).orElse("")))
                .orElse(query.has("typed") ? new Input.TypedAddress() : Input.NONE);
        Optional<String> entity = query.find("entity").filter(given -> given.length() <= MAX_ENTITY_LENGTH);
        return loop.afterPage(idOf(txn), input, hint("idp_entity", entity), null, browsers.of(request));
    }

    @POST
    public Uni<Response> decide(@RestPath String txn, HttpServerRequest request, String body) {
        Parameters form = Parameters.ofForm(request, body);
        Optional<String> address = form.find("login_hint").map(String::strip).map(Text::start);
        if (address.isPresent()) {
            return loop.afterPage(
                    idOf(txn), new Input.TypedAddress(), hint("login_hint", address), null, browsers.of(request));
        }
        String decision = form.find("decision").orElse("");
        String shown = form.find("shown").orElse("");
        Input input = switch (decision) {
            case "allow" -> consents.allowed(idOf(txn), shown);
            case "deny" -> new Input.Denied();
            default -> Input.NONE;
        };
        return loop.afterPage(
                idOf(txn), input, signIn -> signIn, "decision " + decision + " " + shown, browsers.of(request));
    }

    private static UnaryOperator<SignIn> hint(String name, Optional<String> value) {
        return signIn -> value.map(given -> signIn.withHint(name, given)).orElse(signIn);
    }

    private static UUID idOf(String txn) {
        return Ids.parse(txn).orElseThrow(InvalidLinkPage::unknown);
    }
}
