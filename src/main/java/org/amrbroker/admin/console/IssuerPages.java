package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.json.Json;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.RefusedEdit;
import org.amrbroker.registry.RuleName;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestPath;

/** Adds an issuer from a preset. */
@Path("/admin")
public final class IssuerPages {
    private static final List<String> METHODS = Stream.concat(
                    Methods.FACTORS.stream().flatMap(Set::stream), Stream.of(Methods.MFA))
            .toList();

    private final Site site;
    private final RuleEditor editor;
    private final TypedSecrets secrets;

    IssuerPages(Site site, RuleEditor editor, TypedSecrets secrets) {
        this.site = site;
        this.editor = editor;
        this.secrets = secrets;
    }

    @GET
    @Path("presets")
    public Response presets(RoutingContext request) {
        Visit.ofAdministrator(request);
        return Section.ISSUERS.page(request, 200, "Add an issuer", Templates.presets(Preset.all()));
    }

    @GET
    @Path("presets/{preset}")
    public Response blank(RoutingContext request, @RestPath String preset) {
        return form(request, 200, Preset.named(preset), Form.EMPTY);
    }

    @POST
    @Path("presets/{preset}")
    public Response add(RoutingContext request, @RestPath String preset) {
        Parameters form = Visit.form(request);
        RuleName name = new RuleName(Kind.ISSUERS, form.find("id").orElse("").strip());
        try {
            editor.store(
                    request, Edit.put(name, members(Preset.named(preset), form)).onlyIf(Optional::isEmpty));
            return Replies.redirect(site.url("/admin/" + name.path()));
        } catch (RefusedEdit refusal) {
            return form(request, 400, Preset.named(preset), Form.refused(form, RuleEditor.problemOf(refusal, true)));
        }
    }

    private ObjectNode members(Preset preset, Parameters form) {
        ObjectNode members = Json.object();
        if (Preset.PLAIN.contains(preset)) {
            Optional.of(preset.kind())
                    .filter(kind -> !kind.equals("oidc"))
                    .ifPresent(kind -> members.put("kind", kind));
        } else {
            members.put("preset", preset.id());
        }
        Stream.of("name", "role", "issuer", "client_id", "metadata_url", "metadata", "metadata_certificate")
                .forEach(name -> form.find(name).ifPresent(value -> members.put(name, value.strip())));
        secrets.in(form).ifPresent(secret -> members.put("client_secret", secret));
        ObjectNode methods = members.putObject("methods");
        METHODS.stream().filter(Form.of(form)::ticks).forEach(methods::putObject);
        if (form.has("link_by_email")) {
            members.putObject("link_by").put("claim", "email").put("account_claim", "email");
        }
        return members;
    }

    private static Response form(RoutingContext request, int status, Preset preset, Form form) {
        return Section.ISSUERS.page(
                request,
                status,
                preset.title(),
                Templates.newIssuer(Visit.ofAdministrator(request), preset, METHODS, form));
    }
}
