-- One row: the private JWK to which issuers encrypt their answers.
CREATE TABLE encryption_key (
    one    boolean PRIMARY KEY DEFAULT true CHECK (one),
    sealed bytea NOT NULL
);
