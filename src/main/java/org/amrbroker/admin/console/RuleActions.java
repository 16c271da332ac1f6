package org.amrbroker.admin.console;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.admin.api.Warnings;
import org.amrbroker.audit.Impact;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.RefusedEdit;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.RuleName;
import org.amrbroker.upstream.Upstreams;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** What the buttons of a rule's editor do. Whatever does not store the typed text shows it again. */
@Path("/admin")
@Blocking
public final class RuleActions {
    private static final Duration KEEP_OLD_SECRET = Duration.ofDays(1);

    private final Site site;
    private final Registry registry;
    private final RuleEditor editor;
    private final TypedRules typed;
    private final Upstreams upstreams;
    private final Impact impact;
    private final AccountSearch accounts;
    private final Dependants.Search dependants;

    RuleActions(
            Site site,
            Registry registry,
            RuleEditor editor,
            TypedRules typed,
            Upstreams upstreams,
            Impact impact,
            AccountSearch accounts,
            Dependants.Search dependants) {
        this.site = site;
        this.registry = registry;
        this.editor = editor;
        this.typed = typed;
        this.upstreams = upstreams;
        this.impact = impact;
        this.accounts = accounts;
        this.dependants = dependants;
    }

    @POST
    @Path(RulePages.KIND + "/_new")
    public Uni<Response> add(RoutingContext request, @RestPath String kind) {
        return attempt(
                request,
                new RuleName(
                        RulePages.kindOf(kind),
                        Visit.form(request).find("id").orElse("").strip()),
                null);
    }

    @POST
    @Path(RulePages.KIND + "/{id}")
    public Uni<Response> change(RoutingContext request, @RestPath String kind, @RestPath String id) {
        RuleName name = new RuleName(RulePages.kindOf(kind), id);
        Parameters form = Visit.form(request);
        return registry.find(name)
                .map(rule -> attempt(request, name, rule))
                .orElseGet(() -> Uni.createFrom()
                        .item(
                                "delete".equals(form.get("action"))
                                        ? toList(name)
                                        : editor.page(
                                                request,
                                                409,
                                                name.kind(),
                                                null,
                                                new Form(
                                                        form.with("id", id),
                                                        List.of(
                                                                Text.excerpt(name.path())
                                                                        + " has been deleted since this page was opened. Save adds it again.")),
                                                null)));
    }

    private Uni<Response> attempt(RoutingContext request, RuleName name, @Nullable Rule rule) {
        Parameters form = Visit.form(request);
        try {
            return "check".equals(form.get("action"))
                    ? check(request, name, rule)
                    : Uni.createFrom().item(act(request, name, rule));
        } catch (RefusedEdit refusal) {
            AdminProblem problem = RuleEditor.problemOf(refusal, rule == null);
            TemplateInstance conflict = registry.find(name)
                    .filter(stored -> problem.status() == 412)
                    .map(stored -> Templates.conflict(Formats.indented(stored.body()), stored.entityTag()))
                    .orElse(null);
            return Uni.createFrom()
                    .item(editor.page(
                            request, problem.status(), name.kind(), rule, Form.refused(form, problem), conflict));
        } catch (AdminProblem malformed) {
            return Uni.createFrom()
                    .item(editor.page(
                            request, malformed.status(), name.kind(), rule, Form.refused(form, malformed), null));
        }
    }

    private Response act(RoutingContext request, RuleName name, @Nullable Rule rule) {
        Parameters form = Visit.form(request);
        if (rule == null) {
            return save(request, name, null);
        }
        return switch (form.find("action").orElse("save")) {
            case "save" -> save(request, name, rule);
            case "impact" -> impact(request, rule);
            case "enable" ->
                aside(request, rule, Edit.put(name, rule.body().deepCopy().put("enabled", true)));
            case "disable" ->
                aside(request, rule, Edit.put(name, rule.body().deepCopy().put("enabled", false)));
            case "secret" -> aside(request, rule, Edit.newSecret(name, typed.madeSecret(request), KEEP_OLD_SECRET));
            case "suspend" -> aside(request, rule, Edit.suspension(name, true));
            case "resume" -> aside(request, rule, Edit.suspension(name, false));
            case "delete" -> delete(request, rule);
            default -> throw AdminProblem.badRequest("action", "is not one of this page's");
        };
    }

    private Response save(RoutingContext request, RuleName name, @Nullable Rule rule) {
        ObjectNode members = typed.members(Visit.form(request));
        Optional<String> made = typed.giveSecret(request, name, rule, members);
        Change change = editor.store(
                request, Edit.put(name, members).onlyIf(rule == null ? Optional::isEmpty : asShown(request)));
        Rule stored = requireNonNull(change.after());
        return made.filter(secret -> stored.secret() != null)
                .map(Templates::secret)
                .or(() -> Optional.of(Templates.warning("It is saved. " + Warnings.SHORT_SECRET))
                        .filter(warning -> stored.shortSecret() && members.has("client_secret")))
                .map(remark -> editor.page(request, 200, name.kind(), stored, RuleForm.filledWith(stored), remark))
                .orElseGet(() -> toList(name));
    }

    /** An edit of the stored rule that leaves the typed members aside. */
    private Response aside(RoutingContext request, Rule rule, Edit edit) {
        Change change = editor.store(request, edit.onlyIf(asShown(request)));
        Rule stored = requireNonNull(change.after());
        Optional<Form> unsaved = typed.unsaved(Visit.form(request), stored);
        if (change.madeSecret() == null && unsaved.isEmpty()) {
            return toList(rule.name());
        }
        return editor.page(
                request,
                200,
                rule.name().kind(),
                stored,
                unsaved.orElseGet(() -> RuleForm.filledWith(stored)),
                change.madeSecret() == null
                        ? Templates.warning("That is done. What you typed below is not saved yet.")
                        : Templates.secret(change.madeSecret()));
    }

    private Response delete(RoutingContext request, Rule rule) {
        RuleName name = rule.name();
        Parameters form = Visit.form(request);
        if (name.kind() == Kind.ISSUERS && !form.has("confirmed")) {
            return editor.page(
                    request,
                    200,
                    name.kind(),
                    rule,
                    Form.of(form),
                    Templates.deletion(
                            Visit.of(request), name.id(), form.find("etag").orElse(""), dependants.of(name)));
        }
        editor.store(request, Edit.delete(name).onlyIf(asShown(request)));
        return toList(name);
    }

    private Response impact(RoutingContext request, Rule rule) {
        Rules after = withTyped(request, rule.name());
        Client client = after.anyClient(rule.name().id())
                .orElseThrow(
                        () -> AdminProblem.notFound("clients/" + rule.name().id()));
        return editor.page(
                request,
                200,
                rule.name().kind(),
                rule,
                Form.of(Visit.form(request)),
                Templates.impact(ImpactTable.of(client, after, impact, accounts)));
    }

    private Uni<Response> check(RoutingContext request, RuleName name, @Nullable Rule rule) {
        Issuer issuer = withTyped(request, name)
                .issuer(name.id())
                .orElseThrow(() -> AdminProblem.notFound("issuers/" + name.id()));
        return upstreams
                .check(issuer)
                .map(findings -> editor.page(
                        request,
                        200,
                        name.kind(),
                        rule,
                        Form.of(Visit.form(request)),
                        Templates.check(upstreams.kindOf(issuer).returnUrl(site, issuer), findings)));
    }

    private Rules withTyped(RoutingContext request, RuleName name) {
        return registry.preview(List.of(Edit.put(name, typed.members(Visit.form(request)))))
                .after();
    }

    /** Whether the stored rule is the one that the operator has seen. */
    private static Predicate<Optional<Rule>> asShown(RoutingContext request) {
        Parameters form = Visit.form(request);
        return stored ->
                stored.map(Rule::entityTag).equals(form.find("replaces").or(() -> form.find("etag")));
    }

    private Response toList(RuleName name) {
        return Replies.redirect(site.url("/admin/" + name.kind().route()));
    }
}
