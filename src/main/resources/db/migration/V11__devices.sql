CREATE TABLE device_requests (
    id         uuid PRIMARY KEY,
    user_code  text NOT NULL UNIQUE, -- a keyed hash
    client_id  text NOT NULL,
    sealed     bytea NOT NULL,       -- the request
    decided    boolean NOT NULL DEFAULT false,
    txn        uuid,                 -- the sign-in that let the device in
    polled_at  timestamptz,
    expires_at timestamptz NOT NULL
) WITH (vacuum_truncate = false);
CREATE INDEX ON device_requests (expires_at);

CREATE TABLE device_guesses (
    guesser    text PRIMARY KEY, -- a keyed hash of a browser or an address
    wrong      integer NOT NULL,
    expires_at timestamptz NOT NULL
) WITH (vacuum_truncate = false);
