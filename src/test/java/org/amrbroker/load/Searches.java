package org.amrbroker.load;

import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.amrbroker.harness.Admin;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Reply;

/** Times the first page of every list and search, over HTTP. */
final class Searches {
    private static final int ROUNDS = 7;
    private static final String ALL = """
            v1/sign-ins v1/sign-ins?outcome=issued v1/sign-ins?outcome=denied v1/sign-ins?outcome=pending
            v1/sign-ins?outcome=pending&issuer=home-0 v1/sign-ins?client_id=client-0 v1/sign-ins?client_id=retired-client
            v1/sign-ins?client_id=absent v1/sign-ins?issuer=home-0 v1/sign-ins?issuer=a-retired-issuer v1/sign-ins?issuer=absent
            v1/sign-ins?account=USUAL v1/sign-ins?account=BUSY v1/sign-ins?account=BUSY&issuer=absent
            v1/sign-ins?client_id=client-0&issuer=home-1 v1/sign-ins?client_id=client-1&outcome=denied
            v1/sign-ins?client_id=client-50&issuer=second-9&outcome=denied v1/sign-ins?DAY v1/sign-ins?incident=USUAL
            v1/sign-ins?issuer=home-0&outcome=issued&DAY
            v1/executions v1/executions?method=pwd v1/executions?method=iris v1/executions?method=absent
            v1/executions?issuer=home-0 v1/executions?issuer=a-retired-issuer v1/executions?issuer=home-0&method=otp
            v1/executions?issuer=second-9&method=face v1/executions?account=USUAL v1/executions?account=BUSY&method=absent
            v1/executions?DAY v1/executions?method=sms&DAY
            v1/feed v1/feed?after=1000 v1/changes v1/refusals v1/warnings v1/config v1/clients v1/issuers/issuer-0/incidents
            v1/accounts?email=p1000@people.example v1/accounts?subject=s1000 v1/accounts/USUAL/sessions
            ?by=hour ?by=day sign-ins sign-ins?account=p1000@people.example sign-ins?client_id=client-0 people/USUAL people/BUSY
            people?q=Given7 people?q=Given7+Family7 people?q=000003e8 people?q=nobody changes refusals clients""";

    private Searches() {}

    static void print(Admin admin) {
        Browser browser = new Browser();
        browser.post(URI.create(admin.url() + "/admin/sign-in"), Map.of("token", admin.token()));
        // Loads the classes, on a part of the history that no timed search reads.
        for (int round = 0; round < 20; round++) {
            admin.get("/sign-ins?outcome=issued&until=" + daysAgo(100));
            admin.get("/executions?until=" + daysAgo(100));
        }
        var table = new Table("Under /admin/", "First, ms", "Median of the next seven, ms", "Slowest of those, ms");
        for (String search : ALL.split("\\s+", -1)) {
            String path = search.replace("BUSY", new UUID(0, 1).toString())
                    .replace("USUAL", new UUID(0, 1000).toString())
                    .replace("DAY", "since=" + daysAgo(300) + "&until=" + daysAgo(299));
            Supplier<Reply> request = () -> path.startsWith("v1/")
                    ? admin.send("GET", path.substring(2), null)
                    : browser.get(URI.create(admin.url() + "/admin/" + path));
            double first = millis(request);
            Sample rest = Sample.of(
                    Stream.generate(() -> millis(request)).limit(ROUNDS).toList());
            table.row("`" + search + "`", first, rest.median(), rest.percentile(100));
        }
    }

    private static double millis(Supplier<Reply> request) {
        long start = System.nanoTime();
        request.get().expect(200);
        return (System.nanoTime() - start) / 1e6;
    }

    static LocalDate daysAgo(int days) {
        return LocalDate.now(ZoneOffset.UTC).minusDays(days);
    }
}
