ALTER TABLE hops ADD COLUMN sources jsonb; -- the claims providers whose verified claims were believed
