package org.amrbroker.registry.file;

import java.util.List;
import org.amrbroker.registry.member.Problem;

/** What is wrong with a config file. Nothing of the file was stored. It never quotes a value. */
public final class ConfigFault extends RuntimeException {
    /** A problem, and the line that it is on. */
    public record Located(int line, Problem problem) {
        @Override
        public String toString() {
            return "line " + line + ": " + problem;
        }
    }

    private final transient List<Located> problems;

    ConfigFault(List<Located> problems) {
        super(Problem.summary(problems), null, false, false);
        this.problems = List.copyOf(problems);
    }

    ConfigFault(int line, String member, String problem) {
        this(List.of(new Located(line, new Problem(member, problem))));
    }

    public List<Located> problems() {
        return problems;
    }
}
