-- Every change here leaves a replica of release 1.0 working, and none rewrites a table.

-- A statement that waits for a lock holds up all that come after it. This waits only a moment, and tries again later.
CREATE FUNCTION lock_when_free(tables text) RETURNS void LANGUAGE plpgsql SET lock_timeout = '200ms' AS $$
BEGIN
    LOOP
        BEGIN
            EXECUTE 'LOCK TABLE ' || tables;
            RETURN;
        EXCEPTION WHEN lock_not_available THEN
            PERFORM pg_sleep(1);
        END;
    END LOOP;
END $$;

-- Finds the accounts that a changed issuer has stranded. Until it is built, only new and changed accounts wait.
-- The collation keeps a sign-in from using it: on a table that is still small, the planner would, and then keep that plan.
CREATE INDEX ON accounts (issuer COLLATE "C", iss);

SELECT lock_when_free('rules, sign_ins, grants');

-- When trust in an issuer, or in one of its tenants, was last withdrawn: {"whole": revision, "tenants": {…}}.
ALTER TABLE rules ADD COLUMN withdrawals text;

-- The issuers that could have met a need and were not planned: [{"issuer", "why"}].
ALTER TABLE sign_ins ADD COLUMN skipped jsonb;

ALTER TABLE grants
    ALTER COLUMN account DROP NOT NULL,   -- a grant need not be about a person
    ADD COLUMN offline_session uuid,      -- where a grant with offline_access came from; it outlives that session
    ADD COLUMN unused integer[],          -- the earlier generations that are still to be redeemed
    ADD COLUMN reusable integer,          -- the generation that was redeemed last,
    ADD COLUMN reusable_until timestamptz; -- and until when it works again
