package org.amrbroker.admin.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.amrbroker.audit.Page;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.RuleName;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.RestPath;

/** Issuers, clients, trust frameworks and ACR classes. */
@Path("/admin/v1/{kind: issuers|clients|trust-frameworks|acr-classes}")
public final class RulesResource {

    private final Registry registry;

    RulesResource(Registry registry) {
        this.registry = registry;
    }

    @GET
    public Response list(@RestPath String kind, HttpServerRequest request) {
        Queries.Search<String> search = Queries.rules(Parameters.ofQuery(request));
        List<Rule> rules = registry.list(Kind.ofRoute(kind).orElseThrow(), search.filter())
                .limit(search.limit() + 1L)
                .toList();
        return Replies.json(
                        200,
                        Page.of(rules, search.limit(), rule -> rule.name().id()).toJson(Rule::toJson))
                .build();
    }

    @GET
    @Path("{id}")
    public Response get(@RestPath String kind, @RestPath String id) {
        RuleName name = nameOf(kind, id);
        Rule rule = registry.find(name).orElseThrow(() -> AdminProblem.notFound(name.path()));
        return Replies.json(200, rule.toJson())
                .header(HttpHeaders.ETAG, rule.entityTag())
                .build();
    }

    @PUT
    @Path("{id}")
    public Response put(
            @RestPath String kind, @RestPath String id, HttpHeaders headers, RoutingContext request, String body) {
        Change change = apply(Edit.put(nameOf(kind, id), Bodies.object(body)), headers, request);
        Rule rule = requireNonNull(change.after());
        ObjectNode json =
                change.madeSecret() == null ? rule.toJson() : rule.toJson().put("client_secret", change.madeSecret());
        return Replies.json(change.effect() == Change.Effect.CREATED ? 201 : 200, json)
                .header(HttpHeaders.ETAG, rule.entityTag())
                .build();
    }

    @DELETE
    @Path("{id}")
    public Response delete(@RestPath String kind, @RestPath String id, HttpHeaders headers, RoutingContext request) {
        apply(Edit.delete(nameOf(kind, id)), headers, request);
        return Response.noContent().build();
    }

    /** RFC 9110 13.1.1 and 13.1.2. */
    private Change apply(Edit edit, HttpHeaders headers, RoutingContext request) {
        String ifMatch = headers.getHeaderString(HttpHeaders.IF_MATCH);
        String ifNoneMatch = headers.getHeaderString(HttpHeaders.IF_NONE_MATCH);
        Edit guarded = edit.onlyIf(current -> (ifMatch == null || matches(ifMatch, current))
                && (ifNoneMatch == null || !matches(ifNoneMatch, current)));
        return registry.apply(guarded, AdminAccess.actor(request));
    }

    private static boolean matches(String tags, Optional<Rule> current) {
        return current.isPresent()
                && Arrays.stream(tags.split(","))
                        .map(String::strip)
                        .anyMatch(tag ->
                                tag.equals("*") || tag.equals(current.get().entityTag()));
    }

    private static RuleName nameOf(String kind, String id) {
        return new RuleName(Kind.ofRoute(kind).orElseThrow(), id);
    }
}
