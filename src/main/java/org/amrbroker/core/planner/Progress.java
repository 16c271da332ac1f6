package org.amrbroker.core.planner;

import java.util.List;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.person.Account;
import org.jspecify.annotations.Nullable;

/**
 * How far a sign-in has come.
 *
 * @param account {@code null} when nothing counts
 * @param subject the {@code sub} by which the client knows that account
 * @param visited the ids of the issuers that it went to, failed hops too
 */
public record Progress(
        @Nullable Account account, @Nullable String subject, Evidence evidence, List<String> visited, Input input) {
    public static final Progress START = new Progress(null, null, Evidence.NONE, List.of(), Input.NONE);

    @Nullable
    String chosen() {
        return input instanceof Input.Chose chose ? chose.issuer() : null;
    }

    int hopsLeft() {
        return Math.max(0, Planner.MAX_HOPS - visited.size());
    }
}
