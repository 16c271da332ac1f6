-- Most of the indexes are partial, so that they have next to nothing to hold while these tables are locked.
SELECT lock_when_free('rules, accounts, sessions');

ALTER TABLE rules ADD COLUMN suspended boolean NOT NULL DEFAULT false;

-- The broker fills email for the accounts that exist, since only it has the keys.
ALTER TABLE accounts
    ADD COLUMN email text, -- a keyed hash of the address; empty if there is none, null until it is filled
    ADD COLUMN names text[], -- keyed hashes of the words of the person's name
    ADD COLUMN block text; -- why an operator has blocked it
CREATE INDEX ON accounts (email);
CREATE INDEX ON accounts USING gin (names) WHERE names IS NOT NULL;
CREATE INDEX ON accounts (right(id::text, 8)) WHERE names IS NOT NULL; -- the part of an id that the console shows
CREATE INDEX ON accounts USING gin (links jsonb_path_ops) WHERE links <> '{}';

-- Keyed hashes of the names by which an issuer's logout token can find the session.
ALTER TABLE sessions ADD COLUMN upstream_names text[];
CREATE INDEX ON sessions USING gin (upstream_names) WHERE upstream_names IS NOT NULL;

-- The tokens of an issuer that has logout or recheck_after. A row outlives its session while an offline grant needs it.
CREATE TABLE upstream_sessions (
    account    uuid NOT NULL,
    session    uuid NOT NULL,
    issuer     text NOT NULL,
    iss        text NOT NULL,
    sealed     bytea NOT NULL,
    renewable  boolean NOT NULL, -- it holds a refresh token
    checked_at timestamptz NOT NULL,
    held_until timestamptz,      -- set while a request uses the refresh token
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (account, session, issuer)
);
CREATE INDEX ON upstream_sessions (expires_at);

-- Logouts whose browser is away at an issuer.
CREATE TABLE pending_logouts (
    id         uuid PRIMARY KEY,
    browser    text NOT NULL,
    sealed     bytea NOT NULL,
    expires_at timestamptz NOT NULL
) WITH (vacuum_truncate = false);
CREATE INDEX ON pending_logouts (expires_at);
