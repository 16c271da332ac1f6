-- This reads the whole history, and holds up no sign-in.
ALTER TABLE hops VALIDATE CONSTRAINT bounded;
ALTER TABLE executions VALIDATE CONSTRAINT bounded;
ALTER TABLE sign_ins VALIDATE CONSTRAINT bounded;
