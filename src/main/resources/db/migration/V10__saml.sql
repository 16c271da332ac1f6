-- The broker's own keys as a service provider. They are made when they are first needed.
CREATE TABLE saml_keys (
    state  text PRIMARY KEY, -- current; next, during a rollover; previous, after one
    sealed bytea NOT NULL
);

-- Fetched metadata, which the replicas share.
CREATE TABLE saml_metadata (
    source     text PRIMARY KEY,         -- a keyed hash of the address and the certificate
    version    bigint NOT NULL DEFAULT 0,
    parts      integer NOT NULL DEFAULT 0,
    problem    text,                     -- why the last refresh failed
    due_at     timestamptz NOT NULL,
    expires_at timestamptz NOT NULL
);
CREATE TABLE saml_metadata_parts (
    source text NOT NULL REFERENCES saml_metadata ON DELETE CASCADE,
    part   integer NOT NULL,
    sealed bytea NOT NULL,
    PRIMARY KEY (source, part)
);

-- What was read from a posted answer, until the browser comes back with its cookies.
CREATE TABLE saml_answers (
    hop        text PRIMARY KEY, -- a keyed hash of its state
    sealed     bytea NOT NULL,
    expires_at timestamptz NOT NULL
) WITH (vacuum_truncate = false);
CREATE INDEX ON saml_answers (expires_at);
