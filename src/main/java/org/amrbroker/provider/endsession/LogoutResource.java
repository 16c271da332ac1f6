package org.amrbroker.provider.endsession;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.core.json.Text;
import org.amrbroker.database.Database;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.logout.Logout;
import org.amrbroker.provider.IdTokenHints;
import org.amrbroker.provider.Routes;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Ids;
import org.amrbroker.web.Notice;
import org.amrbroker.web.PageError;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;
import org.amrbroker.web.Replies;
import org.amrbroker.web.SessionCookie;
import org.amrbroker.web.Site;

/** Signs the browser out, or with no cookie the session that a hint names. Only a hint from its own session does so unasked: any site could link here. */
@Path(Routes.LOGOUT)
@Blocking
public final class LogoutResource {
    private static final String CONFIRMATION = "confirmation";

    @CheckedTemplate(basePath = "")
    private static final class Templates {
        static native TemplateInstance logout(String action, Map<String, String> fields);
    }

    private final Site site;
    private final Database database;
    private final Registry registry;
    private final Browsers browsers;
    private final IdTokenHints hints;
    private final HintedSessions hinted;
    private final KeyedHashes hashes;
    private final Logout logout;
    private final IssuerLogouts issuers;

    LogoutResource(
            Site site,
            Database database,
            Registry registry,
            Browsers browsers,
            IdTokenHints hints,
            HintedSessions hinted,
            KeyedHashes hashes,
            Logout logout,
            IssuerLogouts issuers) {
        this.issuers = issuers;
        this.site = site;
        this.database = database;
        this.registry = registry;
        this.browsers = browsers;
        this.hints = hints;
        this.hinted = hinted;
        this.hashes = hashes;
        this.logout = logout;
    }

    @GET
    public Uni<Response> byQuery(HttpServerRequest request) {
        return answer(Parameters.ofQuery(request), "", browsers.of(request));
    }

    @POST
    public Uni<Response> byForm(HttpServerRequest request, String body) {
        Parameters form = Parameters.ofForm(request, body);
        return answer(form, form.find(CONFIRMATION).orElse(""), browsers.of(request));
    }

    /** Where an issuer sends the browser back to. */
    @GET
    @Path("callback")
    public Uni<Response> afterIssuer(HttpServerRequest request) {
        Browsers.Browser browser = browsers.of(request);
        IssuerLogouts.Pending pending = Parameters.ofQuery(request)
                .find("state")
                .flatMap(Ids::parse)
                .flatMap(state -> issuers.take(state, browser))
                .orElseThrow(() -> new PageError(Notice.of("logout.expired")));
        return issuers.goOn(pending, browser);
    }

    private Uni<Response> answer(Parameters sent, String confirmation, Browsers.Browser browser) {
        LogoutRequest request = LogoutRequest.read(sent, hints, registry.rules());
        Query again = new Query();
        LogoutRequest.PARAMETERS.forEach(name -> again.with(name, sent.get(name)));
        IdTokenHints.Hint hint = request.hint();
        Optional<UUID> own = browser.session().map(SessionCookie::id);
        UUID session =
                own.or(() -> Optional.ofNullable(hint).flatMap(hinted::namedBy)).orElse(null);
        boolean confirmed = session != null && hashes.matches(confirmation, Purposes.LOGOUT, session.toString());
        if (!confirmed && browser.mayHaveWithheldCookies()) {
            return Uni.createFrom().item(Replies.redirect(again.appendedTo(site.url(Routes.LOGOUT))));
        }
        if (session != null && !confirmed && !(own.isPresent() && hint != null && hinted.names(hint, session))) {
            again.with(CONFIRMATION, hashes.of(Purposes.LOGOUT, session.toString()));
            return Uni.createFrom()
                    .item(Replies.page(
                            200,
                            sent.get("ui_locales"),
                            language -> Templates.logout(site.url(Routes.LOGOUT), again.values())));
        }
        IssuerLogouts.Pending rest = new IssuerLogouts.Pending(
                List.of(),
                request.returnUrl(),
                request.client() == null ? null : request.client().id(),
                sent.find("ui_locales").map(Text::start).orElse(null));
        return issuers.goOn(session == null ? rest : end(session, browser, rest), browser);
    }

    /** If the request names no client, the last page leads to one that the session had. */
    private IssuerLogouts.Pending end(UUID session, Browsers.Browser browser, IssuerLogouts.Pending rest) {
        return database.transaction(tx -> {
            List<IssuerLogouts.Stop> stops = issuers.stopsOf(tx, session);
            List<String> clients = logout.ofSession(tx, session, browser);
            tx.afterCommit(browser::forgetSession);
            return new IssuerLogouts.Pending(
                    stops,
                    rest.returnUrl(),
                    rest.clientId() == null && !clients.isEmpty() ? clients.get(0) : rest.clientId(),
                    rest.uiLocales());
        });
    }
}
