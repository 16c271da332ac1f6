package org.amrbroker.admin.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.amrbroker.core.json.Json;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Edited;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleSchemas;
import org.amrbroker.registry.file.ConfigFile;
import org.amrbroker.registry.file.Placeholders;
import org.amrbroker.registry.member.Members;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;

/** Applies a config file to a running broker. */
@Path("/admin/v1/config")
public final class ConfigResource {
    private final Registry registry;

    private final RuleSchemas schemas;
    private final Warnings warnings;

    ConfigResource(Registry registry, RuleSchemas schemas, Warnings warnings) {
        this.schemas = schemas;
        this.warnings = warnings;
        this.registry = registry;
    }

    @GET
    public Response export() {
        return export(registry).build();
    }

    public static Response.ResponseBuilder export(Registry registry) {
        return Replies.uncached(200)
                .type(MediaType.APPLICATION_JSON)
                .entity(ConfigFile.write(registry).getBytes(UTF_8));
    }

    /** One at a time, since YAML takes many times its size while it is read. */
    @POST
    public synchronized Response apply(RoutingContext request, byte[] body) {
        boolean dryRun = Queries.read(Parameters.ofQuery(request.request()), query -> isDryRun(query, request));
        if (body == null || body.length == 0) {
            throw AdminProblem.badRequest("", "the body must be a config file, in YAML or JSON");
        }
        ConfigFile file = ConfigFile.read(body, dryRun ? Placeholders.UNKNOWN : Placeholders.REFUSED, schemas);
        Edited edited = dryRun ? file.preview(registry) : file.apply(registry, AdminAccess.actor(request));
        ObjectNode json = Json.object().put("dry_run", dryRun);
        ArrayNode changes = json.putArray("changes");
        for (Change change : edited.changes()) {
            if (change.effect() != Change.Effect.UNCHANGED) {
                changes.add(toJson(change, dryRun));
            }
        }
        json.putArray("warnings")
                .addAll(warnings.after(edited).stream()
                        .map(Warnings.Warning::toJson)
                        .toList());
        return Replies.json(200, json).build();
    }

    /** Whoever wrote {@code ?dry_run} with no value did not mean the file to be applied. */
    private static boolean isDryRun(Members query, RoutingContext request) {
        if (!query.has("dry_run") && request.queryParams().contains("dry_run")) {
            query.refuse("dry_run", "must be true or false");
        }
        return query.choice("dry_run", "false", "true").equals("true");
    }

    private static ObjectNode toJson(Change change, boolean dryRun) {
        ObjectNode json = Json.object()
                .put("subject", change.name().path())
                .put("action", change.effect().word())
                .set("members", Json.array(change.members()));
        return dryRun || change.madeSecret() == null ? json : json.put("client_secret", change.madeSecret());
    }
}
