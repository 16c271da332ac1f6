-- With the bound checked and the indexes there already, this reads no row. housekeeping.HistoryPartitions adds the later
-- partitions. The default one takes what they do not cover, as when release 1.0 runs alone again.
SELECT lock_when_free('hops, executions, sign_ins');

DROP TRIGGER feed ON sign_ins;

DO $$
DECLARE history text; reader record;
BEGIN
    FOREACH history IN ARRAY ARRAY['hops', 'executions', 'sign_ins'] LOOP
        EXECUTE format('ALTER TABLE %1$s RENAME TO %1$s_first', history);
        EXECUTE format('CREATE TABLE %1$s (LIKE %1$s_first INCLUDING DEFAULTS INCLUDING INDEXES) PARTITION BY RANGE (txn)', history);
        EXECUTE format('ALTER TABLE %1$s ATTACH PARTITION %1$s_first FOR VALUES FROM (MINVALUE) TO (%2$L)', history, (TABLE first_partition));
        EXECUTE format('ALTER TABLE %s_first DROP CONSTRAINT bounded', history);
        EXECUTE format('CREATE TABLE %1$s_other PARTITION OF %1$s DEFAULT', history);
        -- Auditors keep what they were granted.
        FOR reader IN SELECT granted.* FROM pg_class, aclexplode(relacl) AS granted
                      WHERE oid = (history || '_first')::regclass AND grantee <> relowner LOOP
            EXECUTE format('GRANT %s ON %s TO %s', reader.privilege_type, history,
                           CASE WHEN reader.grantee = 0 THEN 'PUBLIC' ELSE reader.grantee::regrole::text END);
        END LOOP;
    END LOOP;
END $$;

CREATE TRIGGER feed AFTER INSERT ON sign_ins FOR EACH ROW EXECUTE FUNCTION queue_sign_in();

DROP TABLE first_partition;
