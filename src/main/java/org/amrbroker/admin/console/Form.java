package org.amrbroker.admin.console;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.registry.member.Problem;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Query;

/** What was typed into a form, to show again, and what is wrong with it. */
public record Form(Parameters typed, List<String> problems) {
    static final Form EMPTY = of(Parameters.of(Map.of()));

    static Form of(Parameters typed) {
        return new Form(typed, List.of());
    }

    static Form refused(Parameters typed, AdminProblem problem) {
        return new Form(
                typed,
                problem.errors().isEmpty()
                        ? List.of(requireNonNull(problem.getMessage()))
                        : problem.errors().stream().map(Problem::toString).toList());
    }

    public String value(String name) {
        return typed.find(name).orElse("");
    }

    /** The same search from its start, with one parameter changed. */
    public String queryWith(String name, String value) {
        return new Query()
                .withAll(typed.with("cursor", null).with(name, value).toMap())
                .appendedTo("");
    }

    public boolean ticks(String method) {
        return typed.has("method." + method);
    }
}
