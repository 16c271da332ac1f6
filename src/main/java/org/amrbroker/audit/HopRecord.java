package org.amrbroker.audit;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.HopOutcome;
import org.jspecify.annotations.Nullable;

/**
 * One visit to an issuer, for the history.
 *
 * @param number counts a sign-in's hops from zero
 * @param account {@code null} if the hop failed; it then has no executions
 */
public record HopRecord(
        UUID txn,
        int number,
        String issuer,
        HopOutcome outcome,
        Instant ended,
        @Nullable UUID account,
        List<Execution> executions,
        List<String> sources,
        List<Dropped> dropped) {}
