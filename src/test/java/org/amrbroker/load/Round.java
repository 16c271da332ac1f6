package org.amrbroker.load;

import java.util.List;
import org.amrbroker.harness.Database;

/** One measured run of sign-ins, and what each of them cost. */
record Round(Traffic traffic, double serverMillis, double databaseMillis, double residentMiB, Writes writes) {
    /** Commits of transactions that wrote, bytes of write-ahead log, and the growth of all tables and of history. */
    record Writes(double commits, double walBytes, double storedBytes, double historyBytes) {
        private static final String TOTALS = """
                select unnest(array[
                    pg_snapshot_xmax(pg_current_snapshot())::text::numeric,
                    pg_current_wal_insert_lsn() - '0/0',
                    sum(pg_total_relation_size(relid)),
                    coalesce(sum(pg_total_relation_size(relid)) filter (where pg_partition_root(relid)::text = any (?) or relname = any (?)), 0)])
                from pg_stat_user_tables""";

        static Writes soFar(Database database) {
            List<Double> totals = database
                    .query(TOTALS, PastSignIns.TABLES.toArray(String[]::new), PastSignIns.TABLES.toArray(String[]::new))
                    .stream()
                    .map(Double::valueOf)
                    .toList();
            return new Writes(totals.get(0), totals.get(1), totals.get(2), totals.get(3));
        }

        Writes each(Writes before, int count) {
            return new Writes(
                    (commits - before.commits) / count,
                    (walBytes - before.walBytes) / count,
                    (storedBytes - before.storedBytes) / count,
                    (historyBytes - before.historyBytes) / count);
        }
    }

    static Round measure(Side side, Journey journey, int count, int concurrency) {
        long server = side.program().pid();
        long postmaster = side.number("select split_part(pg_read_file('postmaster.pid'), chr(10), 1)");
        Writes writesBefore = Writes.soFar(side.database);
        Usage serverBefore = Usage.of(server);
        Usage databaseBefore = Usage.of(postmaster);
        Traffic traffic =
                Traffic.flatOut(count, concurrency, i -> side.signIn(journey)).faultless();
        Usage serverAfter = Usage.of(server);
        Usage databaseAfter = Usage.of(postmaster);
        return new Round(
                traffic,
                (serverAfter.cpuMillis() - serverBefore.cpuMillis()) / count,
                (databaseAfter.cpuMillis() - databaseBefore.cpuMillis()) / count,
                serverAfter.residentMiB(),
                Writes.soFar(side.database).each(writesBefore, count));
    }

    double cpuMillis() {
        return serverMillis + databaseMillis;
    }
}
