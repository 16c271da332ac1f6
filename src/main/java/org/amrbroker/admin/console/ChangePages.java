package org.amrbroker.admin.console;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.admin.api.Queries;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.audit.Page;
import org.amrbroker.audit.RefusalLog;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleName;
import org.amrbroker.web.Parameters;

/** The record of changes, and the latest refusals. */
@Path("/admin")
public final class ChangePages {
    private final Registry registry;
    private final AdminChanges changes;
    private final RefusalLog refusals;

    ChangePages(Registry registry, AdminChanges changes, RefusalLog refusals) {
        this.registry = registry;
        this.changes = changes;
        this.refusals = refusals;
    }

    @GET
    @Path("changes")
    public Response changes(RoutingContext request) {
        Parameters query = Parameters.ofQuery(request.request());
        try {
            var search = Queries.changes(TypedTimes.forTheApi(query)
                    .with(
                            "subject",
                            query.find("subject")
                                    .map(String::strip)
                                    .map(this::pathOf)
                                    .orElse(null)));
            Page<AdminChanges.Entry> found = changes.page(search.filter(), search.limit());
            return Section.CHANGES.page(
                    request,
                    200,
                    "Changes",
                    Templates.changes(Form.of(query), found.items(), HistoryPages.next(query, found)));
        } catch (AdminProblem problem) {
            return Section.CHANGES.page(
                    request, 400, "Changes", Templates.changes(Form.refused(query, problem), List.of(), null));
        }
    }

    @GET
    @Path("refusals")
    public Response refusals(RoutingContext request) {
        return Section.REFUSALS.page(request, 200, "Refusals", Templates.refusals(refusals.latest()));
    }

    /** A rule's id alone will do. */
    private String pathOf(String typed) {
        return Stream.of(Kind.values())
                .map(kind -> new RuleName(kind, typed))
                .filter(name -> registry.find(name).isPresent())
                .map(RuleName::path)
                .findFirst()
                .orElse(typed);
    }
}
