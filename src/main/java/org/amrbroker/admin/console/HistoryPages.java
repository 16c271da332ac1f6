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
import org.amrbroker.admin.api.Exports;
import org.amrbroker.admin.api.HistoryResource;
import org.amrbroker.admin.api.Queries;
import org.amrbroker.audit.Page;
import org.amrbroker.audit.SignInEvidence;
import org.amrbroker.audit.SignInSearch;
import org.amrbroker.audit.StoredSignIn;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.json.Timestamps;
import org.amrbroker.core.person.Account;
import org.amrbroker.web.Ids;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The search of sign-ins, and one sign-in's timeline. */
@Path("/admin")
public final class HistoryPages {
    private static final Page<StoredSignIn> NOTHING = new Page<>(List.of(), null);

    private final SignInSearch signIns;
    private final AccountSearch accounts;
    private final SignInEvidence evidence;
    private final Exports exports;

    HistoryPages(SignInSearch signIns, AccountSearch accounts, SignInEvidence evidence, Exports exports) {
        this.signIns = signIns;
        this.accounts = accounts;
        this.evidence = evidence;
        this.exports = exports;
    }

    @GET
    @Path("sign-ins")
    public Response search(RoutingContext request) {
        Parameters query = Parameters.ofQuery(request.request());
        String txn = query.get("txn");
        if (txn != null) {
            return timeline(request, Text.unpadded(txn).replaceAll("^.*?(\\p{XDigit}{8}-[\\p{XDigit}-]{27}).*$", "$1"));
        }
        String person = query.find("account").map(Text::unpadded).orElse("");
        // An id needs no account, since the history of an erased one remains.
        boolean exact = person.isEmpty() || Ids.parse(person).isPresent();
        List<Account> candidates = exact ? List.of() : accounts.matching(person);
        if (!exact && candidates.size() != 1) {
            return results(
                    request,
                    200,
                    new Form(
                            query,
                            List.of(
                                    candidates.isEmpty()
                                            ? "Nobody has that address, name, subject or id."
                                            : "Several people match. Choose one.")),
                    candidates,
                    NOTHING);
        }
        Parameters filter = TypedTimes.forTheApi(query)
                .with("account", exact ? person : candidates.get(0).id().toString())
                .with("export", null);
        try {
            var search = Queries.signIns(filter);
            return query.has("export")
                    ? exports.signIns(filter, Exports.Format.CSV)
                            .header("Content-Disposition", "attachment; filename=\"sign-ins.csv\"")
                            .build()
                    : results(request, 200, Form.of(query), List.of(), signIns.page(search.filter(), search.limit()));
        } catch (AdminProblem problem) {
            return results(request, 400, Form.refused(query, problem), List.of(), NOTHING);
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
        List<Fact> asked = Stream.ofNullable(signIn.origin().request())
                .flatMap(ObjectNode::propertyStream)
                .map(member -> new Fact(
                        member.getKey(),
                        member.getValue().isObject()
                                ? member.getValue().toString()
                                : member.getValue().asText()))
                .toList();
        String person = SignInList.of(List.of(signIn), accounts).names().values().stream()
                .findFirst()
                .orElse(null);
        return Section.SIGN_INS.page(
                request,
                200,
                "Sign-in to " + signIn.clientId(),
                Templates.signIn(signIn, person, asked, Fact.of(told)));
    }

    @GET
    @Path("sign-ins/{txn}/evidence")
    public Response evidence(@RestPath String txn) {
        try {
            return HistoryResource.evidence(txn, evidence)
                    .header("Content-Disposition", "attachment; filename=\"" + txn + ".jwt\"")
                    .build();
        } catch (AdminProblem problem) {
            throw Refusals.of(problem.status(), "There is no evidence to give", problem.getMessage() + ".");
        }
    }

    /** The query of the page after this one. */
    static @Nullable String next(Parameters query, Page<?> page) {
        return page.next() == null
                ? null
                : new Query().withAll(query.toMap()).with("cursor", page.next()).appendedTo("");
    }

    private Response results(
            RoutingContext request, int status, Form form, List<Account> candidates, Page<StoredSignIn> found) {
        return Section.SIGN_INS.page(
                request,
                status,
                "Sign-ins",
                Templates.signIns(
                        form,
                        SignInSearch.OUTCOMES,
                        candidates.stream().map(PeoplePages.Person::of).toList(),
                        SignInList.of(found.items(), accounts),
                        next(form.typed(), found),
                        form.queryWith("export", "csv")));
    }
}
