-- Three migrations partition the history by txn, and so by time. Each table that exists becomes the first partition,
-- so no row is copied. This one promises that those tables hold nothing later than a week from now.
CREATE TABLE first_partition AS
SELECT rpad(lpad(to_hex(greatest(
           (extract(epoch FROM date_trunc('day', now() + interval '8 days', 'UTC')) * 1000)::bigint,
           ('x' || left(replace(max(txn::text COLLATE "C"), '-', ''), 12))::bit(48)::bigint + 1)), 12, '0'), 32, '0')::uuid AS until
FROM ((SELECT txn FROM sign_ins ORDER BY txn DESC LIMIT 1)
      UNION ALL (SELECT txn FROM hops ORDER BY txn DESC LIMIT 1)
      UNION ALL (SELECT txn FROM executions ORDER BY txn DESC LIMIT 1)) AS newest;

SELECT lock_when_free('hops, executions, sign_ins');

DO $$
DECLARE history text;
BEGIN
    FOREACH history IN ARRAY ARRAY['hops', 'executions', 'sign_ins'] LOOP
        EXECUTE format('ALTER TABLE %I ADD CONSTRAINT bounded CHECK (txn < %L) NOT VALID', history, (TABLE first_partition));
    END LOOP;
END $$;
