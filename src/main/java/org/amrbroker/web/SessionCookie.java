package org.amrbroker.web;

import static java.util.stream.Collectors.toSet;

import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.keys.TimedIds;

/**
 * Which hops of which session a browser may use. Each hop has the next generation of its session.
 *
 * @param upTo it may use every generation up to this
 * @param later and these, each of which came while it lacked an earlier one, as when two tabs race
 */
public record SessionCookie(UUID id, int upTo, Set<Integer> later) {
    public static SessionCookie forAllOf(UUID id) {
        return new SessionCookie(id, Integer.MAX_VALUE, Set.of());
    }

    public boolean allows(int generation) {
        return generation <= upTo || later.contains(generation);
    }

    /** Whether it is of a later session than the other, or of the same and allows as much. */
    public boolean isAsNewAs(SessionCookie other) {
        return id.equals(other.id)
                ? upTo >= other.upTo && other.later.stream().allMatch(this::allows)
                : TimedIds.timeOf(id).isAfter(TimedIds.timeOf(other.id));
    }

    public SessionCookie and(int generation) {
        return new SessionCookie(
                id, upTo, Stream.concat(later.stream(), Stream.of(generation)).collect(toSet()));
    }
}
