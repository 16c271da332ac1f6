package org.amrbroker.admin.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.audit.ExecutionSearch;
import org.amrbroker.audit.Feed;
import org.amrbroker.audit.Page;
import org.amrbroker.audit.RefusalLog;
import org.amrbroker.audit.SignInEvidence;
import org.amrbroker.audit.SignInSearch;
import org.amrbroker.audit.StoredExecution;
import org.amrbroker.audit.StoredSignIn;
import org.amrbroker.web.Ids;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.RestPath;

/** The audit trail. */
@Path("/admin/v1")
public final class HistoryResource {
    private final SignInSearch signIns;
    private final ExecutionSearch executions;
    private final AdminChanges changes;

    private final Feed feed;
    private final SignInEvidence evidence;
    private final Exports exports;
    private final RefusalLog refusals;

    HistoryResource(
            SignInSearch signIns,
            ExecutionSearch executions,
            AdminChanges changes,
            Feed feed,
            SignInEvidence evidence,
            Exports exports,
            RefusalLog refusals) {
        this.exports = exports;
        this.refusals = refusals;
        this.feed = feed;
        this.evidence = evidence;
        this.signIns = signIns;
        this.executions = executions;
        this.changes = changes;
    }

    @GET
    @Path("sign-ins/{txn}")
    public Response signIn(@RestPath String txn) {
        StoredSignIn signIn =
                Ids.parse(txn).flatMap(signIns::find).orElseThrow(() -> AdminProblem.notFound("sign-in " + txn));
        return Replies.json(200, signIn.toJson()).build();
    }

    @GET
    @Path("sign-ins")
    public Response signIns(HttpServerRequest request, HttpHeaders headers) {
        Parameters query = Parameters.ofQuery(request);
        var search = Queries.signIns(query);
        return Exports.Format.wanted(headers)
                .map(format -> exports.signIns(query, format))
                .orElseGet(() -> Replies.json(
                        200, signIns.page(search.filter(), search.limit()).toJson(StoredSignIn::toJson)))
                .build();
    }

    @GET
    @Path("executions")
    public Response executions(HttpServerRequest request, HttpHeaders headers) {
        Parameters query = Parameters.ofQuery(request);
        var search = Queries.executions(query);
        return Exports.Format.wanted(headers)
                .map(format -> exports.executions(query, format))
                .orElseGet(() -> Replies.json(
                        200, executions.page(search.filter(), search.limit()).toJson(StoredExecution::toJson)))
                .build();
    }

    @GET
    @Path("refusals")
    public Response refusals() {
        return Replies.json(200, new Page<>(refusals.latest(), null).toJson(RefusalLog.Entry::toJson))
                .build();
    }

    @GET
    @Path("changes")
    public Response changes(HttpServerRequest request) {
        var search = Queries.changes(Parameters.ofQuery(request));
        return Replies.json(200, changes.page(search.filter(), search.limit()).toJson(AdminChanges.Entry::toJson))
                .build();
    }

    @GET
    @Path("feed")
    public Response feed(HttpServerRequest request) {
        var search = Queries.feed(Parameters.ofQuery(request));
        return Replies.json(200, feed.after(search.filter(), search.limit()).toJson(item -> item))
                .build();
    }

    @GET
    @Path("sign-ins/{txn}/evidence")
    public Response evidence(@RestPath String txn) {
        return evidence(txn, evidence).build();
    }

    public static Response.ResponseBuilder evidence(String txn, SignInEvidence evidence) {
        SignInEvidence.Result result = Ids.parse(txn).map(evidence::of).orElseGet(SignInEvidence.NotIssued::new);
        if (result instanceof SignInEvidence.Signed signed) {
            return Replies.uncached(200)
                    .type("application/jwt")
                    .entity(signed.jwt().getBytes(UTF_8));
        }
        throw result instanceof SignInEvidence.Changed changed
                ? new AdminProblem(
                        409, "The record of the sign-in " + changed.txn() + " was changed in the database", List.of())
                : AdminProblem.notFound("issued sign-in " + txn);
    }
}
