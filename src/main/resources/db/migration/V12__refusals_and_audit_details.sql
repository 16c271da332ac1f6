SELECT lock_when_free('rules, hops, sign_ins');

ALTER TABLE hops ADD COLUMN sources jsonb; -- the claims providers whose verified claims were believed

ALTER TABLE sign_ins
    ADD COLUMN request jsonb, -- what the client asked about the authentication
    ADD COLUMN ip text,
    ADD COLUMN user_agent text;

-- The latest of each reason.
CREATE TABLE refusals (
    reference text PRIMARY KEY,
    at        timestamptz NOT NULL,
    reason    text NOT NULL,
    client_id text,
    detail    text NOT NULL
);

-- For a double click. A row is of use for ten seconds, so it need not outlive a crash or reach a standby.
CREATE UNLOGGED TABLE recent_answers (
    id         text COLLATE "C" PRIMARY KEY, -- a keyed hash of the request
    browser    text NOT NULL,
    sealed     bytea NOT NULL,               -- empty until the answer is known
    expires_at timestamptz NOT NULL
) WITH (vacuum_truncate = false);

ALTER TABLE rules ADD COLUMN short_secret boolean NOT NULL DEFAULT false;
