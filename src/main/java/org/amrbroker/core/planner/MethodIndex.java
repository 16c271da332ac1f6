package org.amrbroker.core.planner;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.trust.Issuer;
import org.jspecify.annotations.Nullable;

/** The candidates' offers, by method. Nothing is looked up until a need asks for it. */
final class MethodIndex {
    private final List<Issuer> candidates;
    private final Instant arrived;
    private final Map<@Nullable Set<String>, List<CandidateMethod>> found = new HashMap<>();
    private @Nullable Map<String, List<CandidateMethod>> index;

    MethodIndex(List<Issuer> candidates, Instant arrived) {
        this.candidates = candidates;
        this.arrived = arrived;
    }

    /** A grade of nothing for each candidate. */
    long[] blankGrades() {
        return new long[candidates.size()];
    }

    boolean include(String method) {
        return byMethod().containsKey(method);
    }

    /** The offers of the methods that the need is about. */
    List<CandidateMethod> about(Need need) {
        return found.computeIfAbsent(need.methods(), methods -> {
            List<CandidateMethod> offers = new ArrayList<>();
            for (String method : methods == null ? byMethod().keySet() : methods) {
                if (need.isAbout(method)) {
                    offers.addAll(byMethod().getOrDefault(method, List.of()));
                }
            }
            return offers;
        });
    }

    private Map<String, List<CandidateMethod>> byMethod() {
        if (index == null) {
            index = new LinkedHashMap<>();
            for (int candidate = 0; candidate < candidates.size(); candidate++) {
                Issuer issuer = candidates.get(candidate);
                for (String method : issuer.methods().keySet()) {
                    index.computeIfAbsent(method, unused -> new ArrayList<>())
                            .add(new CandidateMethod(candidate, issuer, method, arrived));
                }
            }
        }
        return index;
    }
}
