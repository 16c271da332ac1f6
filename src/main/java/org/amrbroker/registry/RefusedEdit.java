package org.amrbroker.registry;

import java.util.List;
import org.amrbroker.core.json.Text;
import org.amrbroker.registry.member.Problem;

/** An edit that was not made. Nor was any other that came with it. */
public final class RefusedEdit extends RuntimeException {
    public enum Reason {
        BAD_BODY,
        NO_SUCH_RULE,
        /** The rule is built in, or another rests on it. */
        CONFLICT,
        PRECONDITION_FAILED
    }

    private final Reason reason;
    private final transient RuleName rule;
    private final transient List<Problem> problems;

    RefusedEdit(Reason reason, RuleName rule, List<Problem> problems) {
        super(Text.excerpt(rule.path()) + ": " + Problem.summary(problems), null, false, false);
        this.reason = reason;
        this.rule = rule;
        this.problems = List.copyOf(problems);
    }

    RefusedEdit(Reason reason, RuleName rule, String problem) {
        this(reason, rule, List.of(new Problem("", problem)));
    }

    public Reason reason() {
        return reason;
    }

    public RuleName rule() {
        return rule;
    }

    public List<Problem> problems() {
        return problems;
    }
}
