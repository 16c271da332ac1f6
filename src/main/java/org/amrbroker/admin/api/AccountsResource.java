package org.amrbroker.admin.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.account.Accounts;
import org.amrbroker.account.Sessions;
import org.amrbroker.audit.Page;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.database.Database;
import org.amrbroker.web.Ids;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Accounts, with their links, sessions and blocks. */
@Path("/admin/v1/accounts")
public final class AccountsResource {
    private record Search(
            @Nullable String email,
            @Nullable String subject,
            @Nullable String issuer) {}

    private final Database database;
    private final Accounts accounts;
    private final AccountSearch search;
    private final Sessions sessions;
    private final AccountChanges changes;

    AccountsResource(
            Database database, Accounts accounts, AccountSearch search, Sessions sessions, AccountChanges changes) {
        this.database = database;
        this.accounts = accounts;
        this.search = search;
        this.sessions = sessions;
        this.changes = changes;
    }

    /** Finds a person by address, or by who they are at their identity issuer. */
    @GET
    public Response find(HttpServerRequest request) {
        Search asked = Queries.read(Parameters.ofQuery(request), query -> {
            if (!query.has("email") && !query.has("subject")) {
                query.refuse("subject", "is required, unless email is given");
            }
            return new Search(
                    query.text("email").orElse(null),
                    query.text("subject").orElse(null),
                    query.text("issuer").orElse(null));
        });
        List<Account> found = search.find(asked.email(), asked.subject(), asked.issuer());
        return Replies.json(200, new Page<>(found, null).toJson(AccountsResource::toJson))
                .build();
    }

    @GET
    @Path("{id}")
    public Response get(@RestPath String id) {
        return Replies.json(200, toJson(account(id))).build();
    }

    @PUT
    @Path("{id}")
    public Response make(@RestPath String id, RoutingContext request, String body) {
        return answer(changes.make(id, Bodies.object(body), AdminAccess.actor(request)));
    }

    @DELETE
    @Path("{id}")
    public void erase(@RestPath String id, RoutingContext request) {
        changes.erase(id, AdminAccess.actor(request));
    }

    @PUT
    @Path("{id}/links/{issuer}")
    public Response link(@RestPath String id, @RestPath String issuer, RoutingContext request, String body) {
        return answer(changes.link(id, issuer, Bodies.object(body), AdminAccess.actor(request)));
    }

    @DELETE
    @Path("{id}/links/{issuer}")
    public void unlink(@RestPath String id, @RestPath String issuer, RoutingContext request) {
        changes.unlink(id, issuer, AdminAccess.actor(request));
    }

    @GET
    @Path("{id}/sessions")
    public Response sessions(@RestPath String id) {
        return Replies.json(
                        200,
                        new Page<>(sessions.of(database, account(id).id()), null)
                                .toJson(session -> Json.object()
                                        .put("id", session.id().toString())
                                        .put("started_at", session.started().toString())
                                        .put("expires_at", session.expires().toString())
                                        .set("clients", Json.array(session.clients()))))
                .build();
    }

    @DELETE
    @Path("{id}/sessions")
    public void endSessions(@RestPath String id, RoutingContext request) {
        changes.endSessions(id, AdminAccess.actor(request));
    }

    @DELETE
    @Path("{id}/sessions/{session}")
    public void endSession(@RestPath String id, @RestPath String session, RoutingContext request) {
        changes.endSession(id, session, AdminAccess.actor(request));
    }

    @PUT
    @Path("{id}/block")
    public void block(@RestPath String id, RoutingContext request, String body) {
        changes.block(id, Bodies.object(body), AdminAccess.actor(request));
    }

    @DELETE
    @Path("{id}/block")
    public void unblock(@RestPath String id, RoutingContext request) {
        changes.unblock(id, AdminAccess.actor(request));
    }

    private Account account(String id) {
        return Ids.parse(id)
                .flatMap(uuid -> accounts.find(database, uuid))
                .orElseThrow(() -> AdminProblem.notFound("account " + id));
    }

    private static Response answer(AccountChanges.Result result) {
        return Replies.json(result.isNew() ? 201 : 200, toJson(result.account()))
                .build();
    }

    private static ObjectNode toJson(Account account) {
        ObjectNode json = Json.object()
                .put("id", account.id().toString())
                .put("issuer", account.issuer())
                .setAll(toJson(account.subject()));
        json.put("blocked", account.block() != null)
                .put("block_reason", account.block())
                .set("profile", account.claims());
        ObjectNode links = json.putObject("links");
        account.links()
                .forEach((issuer, link) -> links.set(
                        issuer,
                        toJson(link.subject())
                                .put("created_at", Objects.toString(link.created(), null))
                                .put("txn", Objects.toString(link.txn(), null))));
        return json;
    }

    private static ObjectNode toJson(Account.Subject subject) {
        return Json.object().put("iss", subject.iss()).put("subject", subject.sub());
    }
}
