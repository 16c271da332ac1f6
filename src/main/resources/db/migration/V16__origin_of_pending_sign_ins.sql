SELECT lock_when_free('pending_sign_ins');

-- As in sign_ins, to which an abandoned sign-in takes them.
ALTER TABLE pending_sign_ins
    ADD COLUMN request jsonb,
    ADD COLUMN ip text,
    ADD COLUMN user_agent text;
