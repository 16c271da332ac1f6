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
import org.amrbroker.core.json.Text;
import org.amrbroker.core.planner.Input;
import org.amrbroker.signin.page.Consents;
import org.amrbroker.signin.page.InvalidLinkPage;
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
        Input input = query.find("issuer")
                .<Input>map(issuer ->
                        new Input.Chose(issuer, query.find("q").map(Text::start).orElse("")))
                .orElse(Input.NONE);
        return query.find("entity")
                .filter(entity -> entity.length() <= MAX_ENTITY_LENGTH)
                .map(entity -> loop.afterHint(idOf(txn), "idp_entity", entity, input, browsers.of(request)))
                .orElseGet(() -> loop.afterPage(idOf(txn), input, browsers.of(request)));
    }

    @POST
    public Uni<Response> decide(@RestPath String txn, HttpServerRequest request, String body) {
        Parameters form = Parameters.ofForm(request, body);
        Optional<String> address = form.find("login_hint").map(String::strip).map(Text::start);
        if (address.isPresent()) {
            return loop.afterHint(
                    idOf(txn), "login_hint", address.get(), new Input.TypedAddress(), browsers.of(request));
        }
        Input input = switch (form.find("decision").orElse("")) {
            case "allow" -> consents.allowed(idOf(txn), form.find("shown").orElse(""));
            case "deny" -> new Input.Denied();
            default -> Input.NONE;
        };
        return loop.afterPage(idOf(txn), input, browsers.of(request));
    }

    private static UUID idOf(String txn) {
        return Ids.parse(txn).orElseThrow(InvalidLinkPage::unknown);
    }
}
