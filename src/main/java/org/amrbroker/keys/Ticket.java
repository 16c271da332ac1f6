package org.amrbroker.keys;

import java.time.Instant;
import java.util.UUID;

/**
 * What a code, a token or a cookie says: the row that it stands for, and until when.
 *
 * @param generation which of the row's successive tickets this is
 * @param detail a few bits for the holder of the row to define
 * @param extension what does not fit in those, or nothing; release 1.0 reads only a ticket without one
 */
public record Ticket(UUID id, int generation, int detail, Instant expires, String extension) {
    public Ticket(UUID id, int generation, Instant expires) {
        this(id, generation, 0, expires, "");
    }

    public static Ticket of(UUID id, Instant expires) {
        return new Ticket(id, 0, expires);
    }

    public boolean isLive() {
        return Instant.now().isBefore(expires);
    }
}
