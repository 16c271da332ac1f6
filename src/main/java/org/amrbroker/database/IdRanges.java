package org.amrbroker.database;

import java.util.UUID;
import java.util.function.BiConsumer;

/** Walks a whole table by its UUID key, in parts that each take a short time. */
public final class IdRanges {
    private static final int ROWS_AT_ONCE = 20_000;
    private static final UUID FIRST = new UUID(0, 0);
    private static final UUID LAST = new UUID(-1, -1);

    private IdRanges() {}

    /** The visitor gets the key that a part comes after, and its last. */
    public static void walk(Statements database, String table, String key, BiConsumer<UUID, UUID> visitor) {
        String next = "SELECT %2$s FROM %1$s WHERE %2$s > ? ORDER BY %2$s OFFSET ? LIMIT 1".formatted(table, key);
        for (UUID after = FIRST; !after.equals(LAST); ) {
            UUID until = database.first(Sql.of(next, after, ROWS_AT_ONCE), row -> row.uuid(key))
                    .orElse(LAST);
            visitor.accept(after, until);
            after = until;
        }
    }
}
