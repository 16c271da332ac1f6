package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.admin.api.HistoryResource;
import org.amrbroker.admin.api.Queries;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.audit.Page;
import org.amrbroker.audit.SignInEvidence;
import org.amrbroker.audit.SignInSearch;
import org.amrbroker.audit.StoredSignIn;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Timestamps;
import org.amrbroker.web.Ids;
import org.amrbroker.web.Notice;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The search of sign-ins, one sign-in's timeline, and the record of changes. */
@Path("/admin")
public final class HistoryPages {
    private final SignInSearch signIns;
    private final AdminChanges changes;

    private final AccountSearch accounts;
    private final SignInEvidence evidence;

    HistoryPages(SignInSearch signIns, AdminChanges changes, AccountSearch accounts, SignInEvidence evidence) {
        this.evidence = evidence;
        this.accounts = accounts;
        this.signIns = signIns;
        this.changes = changes;
    }

    @GET
    @Path("sign-ins")
    public Response search(RoutingContext request) {
        Parameters query = Parameters.ofQuery(request.request());
        String txn = query.get("txn");
        if (txn != null) {
            return timeline(request, txn.strip());
        }
        try {
            var search = Queries.signIns(query);
            Page<StoredSignIn> found = signIns.page(search.filter(), search.limit());
            return results(request, 200, Form.of(query), found);
        } catch (AdminProblem problem) {
            return results(request, 400, Form.refused(query, problem), new Page<>(List.of(), null));
        }
    }

    @GET
    @Path("sign-ins/{txn}")
    public Response timeline(RoutingContext request, @RestPath String txn) {
        StoredSignIn signIn =
                Ids.parse(txn).flatMap(signIns::find).orElseThrow(() -> Refusals.notFound("sign-in " + txn));
        ObjectNode told = signIn.told() == null ? Json.object() : signIn.told().deepCopy();
        Stream.of("auth_time", "acr_expires_at")
                .forEach(name ->
                        Timestamps.numericDate(told.path(name)).ifPresent(time -> told.put(name, time.toString())));
        return Section.SIGN_INS.page(
                request,
                200,
                "Sign-in to " + signIn.clientId(),
                Templates.signIn(
                        signIn,
                        String.join(
                                "",
                                SignInList.of(List.of(signIn), accounts).names().values()),
                        Fact.of(told)));
    }

    @GET
    @Path("sign-ins/{txn}/evidence")
    public Response evidence(@RestPath String txn) {
        try {
            return HistoryResource.evidence(txn, evidence)
                    .header("Content-Disposition", "attachment; filename=\"" + txn + ".jwt\"")
                    .build();
        } catch (AdminProblem problem) {
            return Notice.of("There is no evidence to give", problem.getMessage() + ".")
                    .toPage(problem.status());
        }
    }

    @GET
    @Path("changes")
    public Response changes(RoutingContext request) {
        Parameters query = Parameters.ofQuery(request.request());
        var search = Queries.changes(query);
        Page<AdminChanges.Entry> found = changes.page(search.filter(), search.limit());
        return Section.CHANGES.page(request, 200, "Changes", Templates.changes(found.items(), next(query, found)));
    }

    /** The query of the page after this one. */
    static @Nullable String next(Parameters query, Page<?> page) {
        return page.next() == null
                ? null
                : new Query().withAll(query.toMap()).with("cursor", page.next()).appendedTo("");
    }

    private Response results(RoutingContext request, int status, Form form, Page<StoredSignIn> found) {
        return Section.SIGN_INS.page(
                request,
                status,
                "Sign-ins",
                Templates.signIns(
                        form,
                        SignInSearch.OUTCOMES,
                        SignInList.of(found.items(), accounts),
                        next(form.typed(), found)));
    }
}
