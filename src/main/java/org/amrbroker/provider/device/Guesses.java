package org.amrbroker.provider.device;

import jakarta.inject.Singleton;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;

/** Limits wrong user codes on all replicas together. A guess is counted before it is tried, so a race gains nothing. */
@Singleton
final class Guesses {
    private static final int BY_A_BROWSER = 10;

    /** A guesser can drop its cookies. Many people may share one address. */
    private static final int FROM_AN_ADDRESS = 60;

    private static final String COUNT = """
            INSERT INTO device_guesses AS known (guesser, wrong, expires_at) VALUES (?, 1, now() + interval '1 minute')
            ON CONFLICT (guesser) DO UPDATE
            SET wrong = CASE WHEN known.expires_at > now() THEN known.wrong + 1 ELSE 1 END,
                expires_at = CASE WHEN known.expires_at > now() THEN known.expires_at ELSE excluded.expires_at END
            RETURNING wrong""";

    private final Database database;
    private final KeyedHashes hashes;

    Guesses(Database database, KeyedHashes hashes) {
        this.database = database;
        this.hashes = hashes;
    }

    /** Counts one, and says whether it may be tried. */
    boolean allows(String browser, String address) {
        return count(browser) <= BY_A_BROWSER && count(address) <= FROM_AN_ADDRESS;
    }

    void wasRight(String browser, String address) {
        database.execute(Sql.of(
                "UPDATE device_guesses SET wrong = wrong - 1 WHERE guesser IN (?, ?)", keyOf(browser), keyOf(address)));
    }

    private long count(String guesser) {
        return database.first(Sql.of(COUNT, keyOf(guesser)), row -> row.number("wrong"))
                .orElseThrow();
    }

    private String keyOf(String guesser) {
        return hashes.of(Purposes.GUESSER, guesser);
    }
}
