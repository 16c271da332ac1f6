package org.amrbroker.database;

import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The database is down or too busy. The same request may work in a moment. */
public final class DatabaseUnavailable extends RuntimeException {
    /** Lost connections, exhausted resources, shutdowns, deadlocks, and a primary that has become a standby. */
    private static final Pattern PASSING_FAULTS = Pattern.compile("(08|28|40|53|55|57|58)...|25006");

    private static final int MAX_CAUSES = 16;

    DatabaseUnavailable(SQLException cause) {
        super("The database is unavailable: " + cause.getMessage(), cause);
    }

    /** Whether an outage is behind the failure, however Hibernate or the transaction manager has wrapped it. */
    public static boolean explains(Throwable failure) {
        return causesOf(failure)
                .anyMatch(cause -> cause instanceof DatabaseUnavailable
                        || (cause instanceof SQLException fault && isPassing(fault)));
    }

    static Stream<SQLException> statementFaultsIn(Throwable failure) {
        return causesOf(failure).filter(SQLException.class::isInstance).map(SQLException.class::cast);
    }

    private static Stream<Throwable> causesOf(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .flatMap(cause -> Stream.concat(Stream.of(cause), Stream.of(cause.getSuppressed())));
    }

    /** The pool's own timeout has no SQLSTATE. */
    static boolean isPassing(SQLException fault) {
        String state = fault.getSQLState();
        return state == null || PASSING_FAULTS.matcher(state).matches();
    }
}
