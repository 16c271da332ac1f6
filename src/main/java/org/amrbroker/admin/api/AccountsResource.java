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
import org.amrbroker.account.Accounts;
import org.amrbroker.audit.Page;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.member.Members;
import org.amrbroker.web.Ids;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.RestPath;

/** Accounts and their links. */
@Path("/admin/v1/accounts")
public final class AccountsResource {
    /** OpenID Connect Core 2. */
    private static final int MAX_SUBJECT_LENGTH = 255;

    private final Database database;
    private final Accounts accounts;
    private final Registry registry;
    private final AccountChanges changes;

    AccountsResource(Database database, Accounts accounts, Registry registry, AccountChanges changes) {
        this.database = database;
        this.accounts = accounts;
        this.registry = registry;
        this.changes = changes;
    }

    /** Finds a person by who they are at their identity issuer. */
    @GET
    public Response find(HttpServerRequest request) {
        Sql lookup = Queries.read(
                Parameters.ofQuery(request),
                query -> Sql.of(
                        "SELECT id FROM accounts WHERE sub = ? AND issuer = coalesce(?, issuer) ORDER BY created_at DESC",
                        subject(query),
                        query.text("issuer").orElse(null)));
        List<Account> found = database.all(lookup, row -> row.uuid("id")).stream()
                .flatMap(id -> accounts.find(database, id).stream())
                .toList();
        return Replies.json(200, new Page<>(found, null).toJson(AccountsResource::toJson))
                .build();
    }

    @GET
    @Path("{id}")
    public Response get(@RestPath String id) {
        Account account = Ids.parse(id)
                .flatMap(uuid -> accounts.find(database, uuid))
                .orElseThrow(() -> AdminProblem.notFound("account " + id));
        return Replies.json(200, toJson(account)).build();
    }

    @DELETE
    @Path("{id}")
    public Response erase(@RestPath String id, RoutingContext request) {
        changes.erase(id, AdminAccess.actor(request));
        return Response.noContent().build();
    }

    @PUT
    @Path("{id}/links/{issuer}")
    public Response link(@RestPath String id, @RestPath String issuer, RoutingContext request, String body) {
        AccountChanges.Linked linked = changes.link(
                id,
                registry.rules().issuer(issuer).orElseThrow(() -> AdminProblem.notFound("issuers/" + issuer)),
                Bodies.read(body, AccountsResource::subject),
                AdminAccess.actor(request));
        return Replies.json(linked.isNew() ? 201 : 200, toJson(linked.account()))
                .build();
    }

    @DELETE
    @Path("{id}/links/{issuer}")
    public Response unlink(@RestPath String id, @RestPath String issuer, RoutingContext request) {
        changes.unlink(id, issuer, AdminAccess.actor(request));
        return Response.noContent().build();
    }

    private static String subject(Members members) {
        members.require("subject");
        return members.text(
                        "subject",
                        sub -> sub.length() <= MAX_SUBJECT_LENGTH,
                        "a string of 1 to " + MAX_SUBJECT_LENGTH + " characters")
                .orElse("");
    }

    private static ObjectNode toJson(Account account) {
        ObjectNode json = Json.object()
                .put("id", account.id().toString())
                .put("issuer", account.issuer())
                .setAll(toJson(account.subject()));
        json.set("profile", account.profile().claims());
        ObjectNode links = json.putObject("links");
        account.links().forEach((issuer, subject) -> links.set(issuer, toJson(subject)));
        return json;
    }

    private static ObjectNode toJson(Account.Subject subject) {
        return Json.object().put("iss", subject.iss()).put("subject", subject.sub());
    }
}
