-- In a transaction of its own, so that it blocks no sign-in. What has ended since the triggers were made is in the queue.
INSERT INTO feed (position, at, txn, change)
SELECT row_number() OVER (ORDER BY at, change, txn), at, txn, change
FROM (
    SELECT started_at AS at, txn, NULL::bigint AS change FROM sign_ins s
    WHERE NOT EXISTS (SELECT FROM feed_queue q WHERE q.txn = s.txn)
    UNION ALL
    SELECT at, NULL, id FROM admin_changes c
    WHERE NOT EXISTS (SELECT FROM feed_queue q WHERE q.change = c.id)
) AS earlier;
