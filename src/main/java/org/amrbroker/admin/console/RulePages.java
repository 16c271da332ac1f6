package org.amrbroker.admin.console;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.amrbroker.admin.api.ConfigResource;
import org.amrbroker.admin.api.Queries;
import org.amrbroker.audit.Page;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.RuleName;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestPath;

/** Lists issuers, clients, ACR classes and trust frameworks, and opens their editor. */
@Path("/admin")
public final class RulePages {
    static final String KIND = "{kind: issuers|clients|trust-frameworks|acr-classes}";

    private final Site site;
    private final Registry registry;
    private final RuleEditor editor;

    RulePages(Site site, Registry registry, RuleEditor editor) {
        this.site = site;
        this.registry = registry;
        this.editor = editor;
    }

    @GET
    @Path(KIND)
    public Response list(RoutingContext request, @RestPath String kind) {
        Parameters query = Parameters.ofQuery(request.request());
        Queries.Search<String> search = Queries.rules(query);
        Page<Rule> page = Page.of(
                registry.list(kindOf(kind), search.filter())
                        .limit(search.limit() + 1L)
                        .toList(),
                search.limit(),
                rule -> rule.name().id());
        RuleList list = RuleList.of(kindOf(kind), page.items(), registry.rules());
        return Section.of(kindOf(kind))
                .page(
                        request,
                        200,
                        list.title(),
                        Templates.rules(Visit.of(request), list, HistoryPages.next(query, page)));
    }

    /** No id begins with an underscore. */
    @GET
    @Path(KIND + "/_new")
    public Response blank(RoutingContext request, @RestPath String kind) {
        Visit.ofAdministrator(request);
        return editor.page(request, 200, kindOf(kind), null, RuleForm.example(kindOf(kind)), null);
    }

    /**
     * The address says which version is being edited. After Back, a browser puts the typed text into a page that it has
     * loaded again, and that text must not pass for an edit of a later version.
     */
    @GET
    @Path(KIND + "/{id}")
    public Response show(RoutingContext request, @RestPath String kind, @RestPath String id) {
        RuleName name = new RuleName(kindOf(kind), id);
        Rule rule = registry.find(name).orElseThrow(() -> Refusals.notFound(name.path()));
        if (rule.isBuiltIn() || !Visit.of(request).operator().mayChange()) {
            return editor.page(request, 200, name.kind(), rule, RuleForm.filledWith(rule), null);
        }
        String version = Parameters.ofQuery(request.request()).get("version");
        if (version == null) {
            return Replies.redirect(site.url("/admin/" + name.path() + "?version=" + rule.revision()));
        }
        String etag = "\"" + version + "\"";
        return editor.page(
                request,
                200,
                name.kind(),
                rule,
                Form.of(RuleForm.filledWith(rule).typed().with("etag", etag)),
                etag.equals(rule.entityTag())
                        ? null
                        : Templates.warning(
                                "This rule has changed since this page was first opened. Open it again from the list, or saving will show both versions."));
    }

    @GET
    @Path("config")
    public Response config() {
        return ConfigResource.export(registry)
                .header("Content-Disposition", "attachment; filename=\"broker.json\"")
                .build();
    }

    static Kind kindOf(String route) {
        return Kind.ofRoute(route).orElseThrow();
    }
}
