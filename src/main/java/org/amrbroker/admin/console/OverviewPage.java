package org.amrbroker.admin.console;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.admin.api.Warnings;
import org.amrbroker.audit.SignInCounts;
import org.amrbroker.audit.SignInSearch;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Parameters;

/** The first page: outcomes and methods over time, and the latest sign-ins. */
@Path("/admin")
public final class OverviewPage {

    private static final int LATEST = 6;

    private final SignInCounts counts;
    private final SignInSearch signIns;
    private final Registry registry;

    private final Warnings warnings;
    private final AccountSearch accounts;

    OverviewPage(
            SignInCounts counts, SignInSearch signIns, Registry registry, Warnings warnings, AccountSearch accounts) {
        this.accounts = accounts;
        this.warnings = warnings;
        this.counts = counts;
        this.signIns = signIns;
        this.registry = registry;
    }

    @GET
    public Response show(RoutingContext request) {
        boolean daily = "day".equals(Parameters.ofQuery(request.request()).get("by"));
        List<SignInCounts.Counts> periods =
                daily ? counts.latest(30, ChronoUnit.DAYS) : counts.latest(24, ChronoUnit.HOURS);
        DateTimeFormatter label = DateTimeFormatter.ofPattern(daily ? "d MMM" : "HH:mm", Locale.ENGLISH)
                .withZone(ZoneOffset.UTC);
        List<Chart> charts = List.of(
                Chart.of("Sign-ins by outcome", bars(periods, label, SignInCounts.Counts::outcomes)),
                Chart.of("Executions by method", bars(periods, label, SignInCounts.Counts::methods)));
        boolean hasIssuers = registry.list(Kind.ISSUERS, "").findAny().isPresent();
        return Section.OVERVIEW.page(
                request,
                200,
                "Overview",
                Templates.overview(
                        daily,
                        hasIssuers,
                        warnings.current(),
                        charts,
                        SignInList.of(
                                signIns.page(SignInSearch.Filter.of(null), LATEST)
                                        .items(),
                                accounts)));
    }

    private static List<Chart.Bar> bars(
            List<SignInCounts.Counts> periods,
            DateTimeFormatter label,
            Function<SignInCounts.Counts, Map<String, Long>> column) {
        return periods.stream()
                .map(period -> new Chart.Bar(label.format(period.start()), column.apply(period)))
                .toList();
    }
}
