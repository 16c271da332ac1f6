package org.amrbroker.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The broker beside Keycloak, or alone, on the same sign-ins. */
final class Compare {
    static final String DEFAULTS =
            "keycloak=true journeys=one-hop,two-hops,session,machine warm=25000 rounds=5 size=1500"
                    + " concurrency=8 people=1000 starts=3 profile=false chart=docs/images/cost.svg";

    private Compare() {}

    static void run(Options options) {
        List<Journey> journeys =
                options.list("journeys", ",").stream().map(Journey::named).toList();
        Side broker = new BrokerSide(options, 1, Map.of());
        List<Side> sides = options.isOn("keycloak") ? List.of(broker, new KeycloakSide(options)) : List.of(broker);
        Optional<Profile> profile = options.isOn("profile") ? Optional.of(new Profile(broker)) : Optional.empty();
        Map<Side, List<Double>> starts = timeStarts(sides, options.number("starts"));

        List<Series> all = new ArrayList<>();
        for (Side side : sides) {
            // Keycloak has no second hop.
            List<Journey> own = journeys.stream()
                    .filter(journey -> side.equals(broker) || journey != Journey.TWO_HOPS)
                    .toList();
            side.enrol(options.number("concurrency"));
            side.warm(options.number("warm"), options.number("concurrency"), own);
            own.forEach(journey -> all.add(new Series(side.name() + ", " + journey.label(), side, journey)));
        }
        all.sort(Comparator.comparing(Series::journey));
        profile.ifPresent(Profile::begin);
        Series.alternate(all, options);

        Series.print(all);
        List<Chart.Entry> entries = printFootprints(all.subList(0, sides.size()), starts);
        profile.ifPresent(Profile::end);
        if (sides.size() > 1) {
            System.out.println("\nThe broker's sign-ins per CPU second, as a multiple of Keycloak's (%s): %s"
                    .formatted(
                            all.get(0).journey().label(),
                            all.get(1).costOver(all.get(0)).withRange()));
            Chart.write(Path.of(options.text("chart")), entries);
        }
    }

    private static Map<Side, List<Double>> timeStarts(List<Side> sides, int count) {
        Load.progress("timing starts");
        Map<Side, List<Double>> seconds = new HashMap<>();
        for (int i = 0; i < count; i++) {
            sides.forEach(side ->
                    seconds.computeIfAbsent(side, first -> new ArrayList<>()).add(side.secondsToReady()));
        }
        return seconds;
    }

    private static List<Chart.Entry> printFootprints(List<Series> firsts, Map<Side, List<Double>> starts) {
        var table = new Table("Server", "Resident under load, MiB (range)", "Time to ready, s (range)");
        List<Chart.Entry> entries = new ArrayList<>();
        for (Series series : firsts) {
            Sample memory = Sample.of(series.rounds(), Round::residentMiB);
            Sample ready = Sample.of(starts.get(series.side()));
            table.row(series.side().name(), memory.withRange(), ready.withRange());
            entries.add(new Chart.Entry(
                    series.side().name(), series.median(Round::cpuMillis), memory.median(), ready.median()));
        }
        return entries;
    }
}
