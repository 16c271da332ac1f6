package org.amrbroker.upstream;

import java.util.List;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Text;

/** A hop that yields nothing. The reason is plain text for the audit record, and holds no secret. */
public final class HopFailure extends RuntimeException {
    private final HopOutcome outcome;
    private final String reason;

    private final transient List<Dropped> said;
    private final boolean unmet;

    public HopFailure(HopOutcome outcome, String reason) {
        this(outcome, reason, List.of(), false);
    }

    /**
     * @param said the issuer's own words about it
     * @param unmet the issuer said that it cannot perform what it was asked for
     */
    public HopFailure(HopOutcome outcome, String reason, List<Dropped> said, boolean unmet) {
        super(outcome.word(), null, false, false);
        this.outcome = outcome;
        this.said = said;
        this.unmet = unmet;
        this.reason = Text.plain(reason);
    }

    public static HopFailure rejected(String reason) {
        return new HopFailure(HopOutcome.REJECTED, reason);
    }

    public static HopFailure unavailable(String reason) {
        return new HopFailure(HopOutcome.UNAVAILABLE, reason);
    }

    public HopOutcome outcome() {
        return outcome;
    }

    public String reason() {
        return reason;
    }

    public List<Dropped> said() {
        return said;
    }

    public boolean isUnmet() {
        return unmet;
    }
}
