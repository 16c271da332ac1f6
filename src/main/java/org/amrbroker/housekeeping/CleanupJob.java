package org.amrbroker.housekeeping;

import org.amrbroker.database.Transaction;

/**
 * One kind of clean-up.
 *
 * @param name its label in the metrics
 */
record CleanupJob(String name, Batch batch) {
    @FunctionalInterface
    interface Batch {
        /** Deals with at most {@code limit} rows, oldest first, and says with how many. It passes over locked rows. */
        int run(Transaction tx, int limit);
    }
}
