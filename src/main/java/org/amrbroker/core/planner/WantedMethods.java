package org.amrbroker.core.planner;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Need;

/** The methods to ask one issuer for: one out of each clause. */
public record WantedMethods(List<List<Method>> clauses) {

    public static final WantedMethods NONE = new WantedMethods(List.of());

    /** A method, and the node of the request that calls for it. */
    public record Method(String method, Need need) {}

    /** Leaves out each clause that another one implies. */
    static WantedMethods of(List<List<Method>> clauses) {
        List<List<Method>> kept = new ArrayList<>();
        List<Set<String>> keptMethods = new ArrayList<>();
        List<List<Method>> shortestFirst =
                clauses.stream().sorted(Comparator.comparing(List::size)).toList();
        for (List<Method> clause : shortestFirst) {
            Set<String> methods = clause.stream().map(Method::method).collect(toSet());
            int implying = IntStream.range(0, kept.size())
                    .filter(index -> methods.containsAll(keptMethods.get(index)))
                    .findFirst()
                    .orElse(-1);
            if (implying < 0) {
                kept.add(new ArrayList<>(clause));
                keptMethods.add(methods);
            } else {
                clause.stream()
                        .filter(each -> keptMethods.get(implying).contains(each.method()))
                        .forEach(kept.get(implying)::add);
            }
        }
        return new WantedMethods(kept);
    }

    public List<Method> all() {
        return clauses.stream().flatMap(List::stream).toList();
    }

    public List<String> methods() {
        return all().stream().map(Method::method).distinct().toList();
    }

    /** The tightest {@code time.max_age} on any wanted method. */
    public Optional<Long> maxAge() {
        return all().stream()
                .flatMap(each -> each.need().conditions().leaves().stream())
                .filter(Condition::isAboutFreshness)
                .map(condition -> requireNonNull(condition.constraint().maxAge()))
                .min(Comparator.naturalOrder());
    }

    public boolean isEmpty() {
        return clauses.isEmpty();
    }
}
