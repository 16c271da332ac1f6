-- A made-up history of 400 days, with SIGN_INS sign-ins and one and a half times as many executions.
-- Clients, issuers and accounts are skewed. The oldest thousand sign-ins hold the rare values,
-- and the commonest client never uses the second commonest issuer.
CREATE VIEW made_up AS
SELECT i, at,
       (lpad(to_hex((extract(epoch FROM at) * 1000)::bigint), 12, '0') || '7000' || lpad(to_hex(i), 16, '0'))::uuid AS txn,
       CASE WHEN i < 1000 THEN 'retired-client' ELSE 'client-' || client END AS client_id,
       lpad(to_hex(CASE WHEN i % 1667 = 0 THEN 1 ELSE 2 + (hashint4(i) & 1048575) % 999999 END), 32, '0')::uuid AS account,
       CASE WHEN i < 1000 THEN 'a-retired-issuer'
            WHEN client = 0 AND home = 1 THEN 'home-0' ELSE 'home-' || home END AS home,
       CASE WHEN i % 2 = 1 THEN 'second-' || second END AS second,
       (hashint4(-i) & 15) = 0 AND client <> 1 AS denied
FROM generate_series(0, SIGN_INS - 1) i,
     LATERAL (SELECT date_trunc('second', 'NOW'::timestamptz - interval '9600 hours' * (1 - i::float / SIGN_INS)) AS at,
                     floor(100 * ((hashint4(i + 10000000) & 1023) / 1024::float) ^ 4)::int AS client,
                     floor(10 * ((hashint4(i + 20000000) & 1023) / 1024::float) ^ 3)::int AS home,
                     floor(10 * ((hashint4(i + 30000000) & 1023) / 1024::float) ^ 3)::int AS second OFFSET 0) drawn;

INSERT INTO sign_ins (txn, client_id, account, started_at, issuers, outcome, error, scope, told)
SELECT txn, client_id, account, at, array_remove(ARRAY[home, second], NULL),
       CASE WHEN denied THEN 'denied' ELSE 'issued' END, CASE WHEN denied THEN 'access_denied' END, 'openid email',
       CASE WHEN NOT denied THEN '{"amr": ["pwd"], "auth_time": 1767225600}'::jsonb END
FROM made_up;

INSERT INTO hops (txn, hop, issuer, outcome, ended_at, dropped)
SELECT txn, hop, issuers[hop + 1], 'succeeded', started_at, '[]'
FROM sign_ins, (VALUES (0), (1)) hops (hop) WHERE hop < cardinality(issuers) AND txn NOT IN (SELECT txn FROM hops);

INSERT INTO executions (txn, hop, position, account, issuer, iss, method, time, time_estimated, assumed,
                        trust_framework, assurance_level, phishing_resistant, mobile_device, properties)
SELECT txn, hop, 0, account, issuer, 'https://' || issuer || '.example',
       CASE WHEN issuer = 'a-retired-issuer' THEN 'iris'
            ELSE (ARRAY['pwd', 'pwd', 'pwd', 'hwk', 'otp', 'otp', 'sms', 'face'])[1 + hop * 4 + (uuid_hash(txn) & 3)] END,
       started_at, false, false, 'eidas', 'low', false, false, '{"otp_length": 6}'
FROM sign_ins, LATERAL unnest(issuers) WITH ORDINALITY visited (issuer, number), LATERAL (SELECT number::int - 1 AS hop) counted
WHERE txn NOT IN (SELECT txn FROM executions);

INSERT INTO pending_sign_ins (txn, client_id, browser, sealed, started_at)
SELECT overlay(txn::text PLACING 'f' FROM 20)::uuid, client_id, 'browser', repeat('x', 500)::bytea, started_at
FROM (SELECT * FROM sign_ins OFFSET greatest(0, SIGN_INS - 10000)) newest;

DROP VIEW made_up;
