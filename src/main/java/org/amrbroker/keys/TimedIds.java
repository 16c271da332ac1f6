package org.amrbroker.keys;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.UUID;

/** Version 7 UUIDs (RFC 9562). They sort by time, so new rows share the last page of an index, and old ones the first. */
public final class TimedIds {
    private TimedIds() {}

    public static UUID at(Instant time) {
        ByteBuffer random = ByteBuffer.wrap(Randoms.bytes(10));
        return new UUID(
                boundAt(time).getMostSignificantBits() | 0x7000 | (random.getShort() & 0x0fff),
                (random.getLong() >>> 2) | Long.MIN_VALUE);
    }

    /** Sorts after the ids of every earlier millisecond, and before all others. */
    public static UUID boundAt(Instant time) {
        return new UUID(Math.max(0, time.toEpochMilli()) << 16, 0);
    }

    public static Instant timeOf(UUID id) {
        return Instant.ofEpochMilli(id.getMostSignificantBits() >>> 16);
    }
}
