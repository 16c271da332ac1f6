package org.amrbroker.core.disclosure;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.belief.Counted;
import org.amrbroker.core.trust.AcrClass;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.jspecify.annotations.Nullable;

/**
 * Whether what a grant rests on meets one of some ACR classes now, by the current rules.
 *
 * @param until the last second at which it does; {@code null} if it does not, or if time does not matter
 */
public record Verdict(boolean satisfied, @Nullable Long until) {
    /** A grant of release 1.0 has no {@code counted}, and so meets nothing. */
    public static Verdict of(
            @Nullable Counted counted, List<AcrClass> classes, Client client, Rules rules, Instant now) {
        long last = Optional.ofNullable(counted)
                .flatMap(then -> then.reviewed(rules, client))
                .flatMap(believed -> classes.stream()
                        .map(each -> believed.lastSecondMeeting(each.require(), rules))
                        .max(Long::compare))
                .orElse(-1L);
        boolean satisfied = last >= now.getEpochSecond();
        return new Verdict(satisfied, satisfied && last < Counted.FOREVER ? last : null);
    }
}
