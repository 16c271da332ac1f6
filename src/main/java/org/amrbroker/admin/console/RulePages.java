package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.admin.api.Bodies;
import org.amrbroker.admin.api.Queries;
import org.amrbroker.audit.Impact;
import org.amrbroker.audit.Page;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.RefusedEdit;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.RuleName;
import org.amrbroker.registry.RuleSchemas;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Lists and edits issuers, clients, ACR classes and trust frameworks. */
@Path("/admin")
public final class RulePages {
    private static final String KIND = "{kind: issuers|clients|trust-frameworks|acr-classes}";

    private final Site site;
    private final Registry registry;

    private final RuleSchemas schemas;

    private final Impact impact;
    private final AccountSearch accounts;

    RulePages(Site site, Registry registry, RuleSchemas schemas, Impact impact, AccountSearch accounts) {
        this.impact = impact;
        this.accounts = accounts;
        this.schemas = schemas;
        this.site = site;
        this.registry = registry;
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
        RuleList list = RuleList.of(kindOf(kind), page.items());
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
        return editor(request, 200, kindOf(kind), null, RuleForm.example(kindOf(kind)), null);
    }

    @GET
    @Path(KIND + "/{id}")
    public Response show(RoutingContext request, @RestPath String kind, @RestPath String id) {
        Rule rule = find(kind, id);
        return editor(request, 200, kindOf(kind), rule, RuleForm.filledWith(rule), null);
    }

    @POST
    @Path(KIND + "/_new")
    public Response add(RoutingContext request, @RestPath String kind, String body) {
        Parameters form = Visit.form(request, body);
        RuleName name = new RuleName(kindOf(kind), form.find("id").orElse("").strip());
        return attempt(
                request, name, null, form, () -> Edit.put(name, members(form)).onlyIf(Optional::isEmpty));
    }

    @POST
    @Path(KIND + "/{id}")
    public Response change(RoutingContext request, @RestPath String kind, @RestPath String id, String body) {
        Parameters form = Visit.form(request, body);
        Rule rule = find(kind, id);
        return attempt(
                request,
                rule.name(),
                rule,
                form,
                () -> edit(rule, form)
                        .onlyIf(current -> current.map(Rule::entityTag).equals(form.find("etag"))));
    }

    private static Edit edit(Rule rule, Parameters form) {
        return switch (form.find("action").orElse("save")) {
            case "save", "impact" -> Edit.put(rule.name(), members(form));
            case "enable" -> Edit.put(rule.name(), rule.body().deepCopy().put("enabled", true));
            case "disable" -> Edit.put(rule.name(), rule.body().deepCopy().put("enabled", false));
            case "secret" -> Edit.newSecret(rule.name(), Duration.ofDays(1));
            case "suspend" -> Edit.suspension(rule.name(), true);
            case "resume" -> Edit.suspension(rule.name(), false);
            case "delete" -> Edit.delete(rule.name());
            default -> throw AdminProblem.badRequest("action", "is not one of this page's");
        };
    }

    private static ObjectNode members(Parameters form) {
        ObjectNode members = Bodies.object(form.find("members").orElse(""));
        form.find("client_secret").ifPresent(secret -> members.put("client_secret", secret));
        return members;
    }

    private Response attempt(
            RoutingContext request, RuleName name, @Nullable Rule rule, Parameters form, Supplier<Edit> edit) {
        AdminProblem problem;
        try {
            if ("impact".equals(form.get("action"))) {
                Rules after = registry.preview(List.of(edit.get())).after();
                return editor(
                        request,
                        200,
                        name.kind(),
                        rule,
                        Form.of(form),
                        null,
                        ImpactTable.of(
                                after.anyClient(name.id())
                                        .orElseThrow(() -> AdminProblem.notFound("clients/" + name.id())),
                                after,
                                impact,
                                accounts));
            }
            Change change =
                    registry.apply(edit.get(), Visit.of(request).operator().name());
            Rule stored = change.after();
            return stored != null && change.madeSecret() != null
                    ? editor(request, 200, name.kind(), stored, RuleForm.filledWith(stored), change.madeSecret())
                    : Replies.redirect(site.url("/admin/" + name.kind().route()));
        } catch (RefusedEdit refusal) {
            problem = problemOf(refusal, rule == null);
        } catch (AdminProblem malformed) {
            problem = malformed;
        }
        return editor(request, problem.status(), name.kind(), rule, Form.refused(form, problem), null);
    }

    static AdminProblem problemOf(RefusedEdit refusal, boolean adding) {
        return adding && refusal.reason() == RefusedEdit.Reason.PRECONDITION_FAILED
                ? AdminProblem.badRequest("id", "is taken")
                : AdminProblem.of(refusal);
    }

    private Response editor(
            RoutingContext request,
            int status,
            Kind kind,
            @Nullable Rule rule,
            Form form,
            @Nullable String madeSecret) {
        return editor(request, status, kind, rule, form, madeSecret, null);
    }

    private Response editor(
            RoutingContext request,
            int status,
            Kind kind,
            @Nullable Rule rule,
            Form form,
            @Nullable String madeSecret,
            @Nullable ImpactTable table) {
        RuleForm editor = RuleForm.of(kind, rule);
        return Section.of(kind)
                .page(
                        request,
                        status,
                        editor.title(),
                        Templates.rule(
                                Visit.of(request), editor, form, madeSecret, table, MemberHelp.of(schemas.of(kind))));
    }

    private Rule find(String kind, String id) {
        RuleName name = new RuleName(kindOf(kind), id);
        return registry.find(name).orElseThrow(() -> Refusals.notFound(name.path()));
    }

    private static Kind kindOf(String route) {
        return Kind.ofRoute(route).orElseThrow();
    }
}
