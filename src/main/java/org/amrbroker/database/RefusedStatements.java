package org.amrbroker.database;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.amrbroker.core.json.Text;
import org.jboss.logging.Logger;

/** Logs why the database refused a statement, as on a full disk: at most once in a while for each cause. */
@Singleton
public final class RefusedStatements {
    private static final Logger LOG = Logger.getLogger(RefusedStatements.class);
    private static final Duration PAUSE = Duration.ofSeconds(30);

    private final Availability availability;
    private final Map<String, Instant> logged = new ConcurrentHashMap<>();

    RefusedStatements(Availability availability) {
        this.availability = availability;
    }

    /** False if no statement is behind the failure. An outage is {@link Availability}'s to log. */
    public boolean report(Throwable failure) {
        Optional<SQLException> cause =
                DatabaseUnavailable.statementFaultsIn(failure).findFirst();
        cause.filter(fault -> availability.isUp()).ifPresent(this::log);
        return cause.isPresent();
    }

    private void log(SQLException fault) {
        String state = requireNonNullElse(fault.getSQLState(), "none");
        Instant now = Instant.now();
        Instant last = logged.get(state);
        boolean due = last == null
                ? logged.putIfAbsent(state, now) == null
                : last.plus(PAUSE).isBefore(now) && logged.replace(state, last, now);
        if (due) {
            LOG.errorf(
                    "A statement failed with SQLSTATE %s, which is not logged again for %d seconds. %s",
                    state, PAUSE.toSeconds(), Text.plain(Text.start(String.valueOf(fault.getMessage()))));
        }
    }
}
