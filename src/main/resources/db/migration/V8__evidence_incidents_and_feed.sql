SELECT lock_when_free('sign_ins, admin_changes');

ALTER TABLE sign_ins
    ADD COLUMN counted jsonb, -- the executions that counted, where those are not just its own
    ADD COLUMN seal text;     -- two keyed hashes: of what erasure keeps, and of everything

-- The public halves of signing keys whose private halves have been deleted.
CREATE TABLE retired_keys (
    id           text PRIMARY KEY,
    sealed       bytea NOT NULL,
    active_until timestamptz NOT NULL
);

CREATE TABLE incidents (
    id         uuid PRIMARY KEY,
    issuer     text NOT NULL,
    since      timestamptz NOT NULL,
    until      timestamptz NOT NULL,
    reason     text NOT NULL,
    sign_ins   bigint NOT NULL DEFAULT 0,
    sessions   bigint NOT NULL DEFAULT 0,
    grants     bigint NOT NULL DEFAULT 0,
    links      bigint NOT NULL DEFAULT 0,
    uncertain  bigint NOT NULL DEFAULT 0,
    worked_at  timestamptz -- when a part of it was last carried out; null once it is finished
);

-- The accounts that an incident, or its dry run, has yet to look at.
CREATE TABLE incident_accounts (
    incident uuid NOT NULL,
    account  uuid NOT NULL,
    PRIMARY KEY (incident, account)
);

CREATE TABLE incident_sign_ins (
    incident uuid NOT NULL,
    txn      uuid NOT NULL,
    PRIMARY KEY (incident, txn)
);
CREATE INDEX ON incident_sign_ins (txn);

-- An item gets its position only after it is committed, so a reader never passes one that is still to come.
CREATE TABLE feed (
    position bigint PRIMARY KEY,
    at       timestamptz NOT NULL,
    txn      uuid,
    change   bigint
);

-- Triggers fill this, so that replicas of release 1.0 do too.
CREATE TABLE feed_queue (
    at     timestamptz NOT NULL DEFAULT clock_timestamp(),
    txn    uuid,
    change bigint
) WITH (vacuum_truncate = false);

CREATE FUNCTION queue_sign_in() RETURNS trigger LANGUAGE plpgsql
AS $$ BEGIN INSERT INTO feed_queue (txn) VALUES (NEW.txn); RETURN NULL; END $$;
CREATE TRIGGER feed AFTER INSERT ON sign_ins FOR EACH ROW EXECUTE FUNCTION queue_sign_in();

CREATE FUNCTION queue_change() RETURNS trigger LANGUAGE plpgsql
AS $$ BEGIN INSERT INTO feed_queue (change) VALUES (NEW.id); RETURN NULL; END $$;
CREATE TRIGGER feed AFTER INSERT ON admin_changes FOR EACH ROW EXECUTE FUNCTION queue_change();
