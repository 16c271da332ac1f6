-- Every change here leaves a replica of release 1.0 working, and none rewrites a table.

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

-- Finds the accounts that a changed issuer has stranded.
CREATE INDEX ON accounts (issuer, iss);
