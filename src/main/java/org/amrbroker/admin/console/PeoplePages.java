package org.amrbroker.admin.console;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Sessions;
import org.amrbroker.admin.api.AccountChanges;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.audit.SignInSearch;
import org.amrbroker.audit.StoredSignIn;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.database.Database;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Ids;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestPath;

/** The search for a person, and one person's page. */
@Path("/admin/people")
public final class PeoplePages {
    private static final int LATEST = 20;

    /** A person in a list, and at the head of their page. */
    public record Person(Account account, String name, String email) {
        static Person of(Account account) {
            return new Person(
                    account,
                    AccountSearch.nameOf(account),
                    account.claims().path("email").asText(""));
        }

        public List<Fact> claims() {
            return Fact.of(account.claims());
        }
    }

    private final Site site;
    private final Database database;
    private final Registry registry;
    private final Accounts accounts;
    private final AccountSearch search;
    private final Sessions sessions;
    private final SignInSearch signIns;
    private final AccountChanges changes;

    PeoplePages(
            Site site,
            Database database,
            Registry registry,
            Accounts accounts,
            AccountSearch search,
            Sessions sessions,
            SignInSearch signIns,
            AccountChanges changes) {
        this.site = site;
        this.database = database;
        this.registry = registry;
        this.accounts = accounts;
        this.search = search;
        this.sessions = sessions;
        this.signIns = signIns;
        this.changes = changes;
    }

    @GET
    public Response search(RoutingContext request) {
        Parameters query = Parameters.ofQuery(request.request());
        List<Person> found = query.find("q").stream()
                .flatMap(text -> search.matching(text).stream())
                .map(Person::of)
                .toList();
        return Section.PEOPLE.page(request, 200, "People", Templates.people(Form.of(query), found));
    }

    @GET
    @Path("{id}")
    public Response show(RoutingContext request, @RestPath String id) {
        return page(request, 200, id, Form.EMPTY);
    }

    @POST
    @Path("{id}")
    public Response change(RoutingContext request, @RestPath String id) {
        Parameters form = Visit.form(request);
        String actor = Visit.of(request).operator().name();
        String action = form.find("action").orElse("");
        String issuer = form.find("issuer").orElse("");
        try {
            switch (action) {
                case "end-session" ->
                    changes.endSession(id, form.find("session").orElse(""), actor);
                case "end-sessions" -> changes.endSessions(id, actor);
                case "block" -> changes.block(id, Json.object().put("reason", form.get("reason")), actor);
                case "unblock" -> changes.unblock(id, actor);
                case "link" -> changes.link(id, issuer, Json.object().put("subject", form.get("subject")), actor);
                case "unlink" -> changes.unlink(id, issuer, actor);
                case "erase" -> changes.erase(id, actor);
                default -> throw AdminProblem.badRequest("action", "is not one of this page's");
            }
        } catch (AdminProblem problem) {
            return page(request, problem.status(), id, Form.refused(form, problem));
        }
        return Replies.redirect(site.url("/admin/people" + (action.equals("erase") ? "" : "/" + id)));
    }

    private Response page(RoutingContext request, int status, String id, Form form) {
        Account account = Ids.parse(id)
                .flatMap(uuid -> accounts.find(database, uuid))
                .orElseThrow(() -> Ids.parse(id)
                                .filter(uuid -> !signIns.page(SignInSearch.Filter.of(uuid), 1)
                                        .items()
                                        .isEmpty())
                                .isPresent()
                        ? new WebApplicationException(Replies.redirect(site.url("/admin/sign-ins?account=" + id)))
                        : Refusals.notFound("account " + id));
        Person person = Person.of(account);
        List<String> others = registry.rules().issuers().stream()
                .map(Issuer::id)
                .filter(other -> !other.equals(account.issuer()))
                .toList();
        List<StoredSignIn> latest =
                signIns.page(SignInSearch.Filter.of(account.id()), LATEST).items();
        return Section.PEOPLE.page(
                request,
                status,
                person.name(),
                Templates.person(
                        Visit.of(request),
                        person,
                        sessions.of(database, account.id()),
                        others,
                        SignInList.of(latest, search),
                        form));
    }
}
