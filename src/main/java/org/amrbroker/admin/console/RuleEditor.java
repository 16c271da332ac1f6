package org.amrbroker.admin.console;

import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.keys.Randoms;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.RefusedEdit;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.RuleSchemas;
import org.jspecify.annotations.Nullable;

/** Draws the editor of a rule, and stores what it sends. */
@Singleton
final class RuleEditor {
    private final Registry registry;
    private final RuleSchemas schemas;

    RuleEditor(Registry registry, RuleSchemas schemas) {
        this.registry = registry;
        this.schemas = schemas;
    }

    /** {@code remark} stands above the form. */
    Response page(
            RoutingContext request,
            int status,
            Kind kind,
            @Nullable Rule rule,
            Form form,
            @Nullable TemplateInstance remark) {
        RuleForm editor = RuleForm.of(kind, rule, registry.rules());
        return Section.of(kind)
                .page(
                        request,
                        status,
                        editor.title(),
                        Templates.rule(
                                Visit.of(request),
                                editor,
                                form,
                                Randoms.text(16),
                                remark == null ? "" : remark.render(),
                                MemberHelp.of(schemas.of(kind))));
    }

    /** An edit that asks for what is stored already is no conflict. It is the second half of a double click. */
    Change store(RoutingContext request, Edit edit) {
        try {
            return registry.apply(edit, Visit.of(request).operator().name());
        } catch (RefusedEdit refusal) {
            return Optional.of(edit)
                    .filter(refused -> refusal.reason() == RefusedEdit.Reason.PRECONDITION_FAILED)
                    .flatMap(this::ifUnchanged)
                    .orElseThrow(() -> refusal);
        }
    }

    static AdminProblem problemOf(RefusedEdit refusal, boolean adding) {
        return adding && refusal.reason() == RefusedEdit.Reason.PRECONDITION_FAILED
                ? AdminProblem.badRequest("id", "is taken")
                : AdminProblem.of(refusal);
    }

    private Optional<Change> ifUnchanged(Edit edit) {
        try {
            return registry.preview(List.of(edit.onlyIf(any -> true))).changes().stream()
                    .filter(change -> change.effect() == Change.Effect.UNCHANGED)
                    .findFirst();
        } catch (RefusedEdit faulty) {
            return Optional.empty();
        }
    }
}
