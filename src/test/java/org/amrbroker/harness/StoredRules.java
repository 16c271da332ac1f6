package org.amrbroker.harness;

import static org.awaitility.Awaitility.await;

/** Changes a stored rule behind the broker's back, into one that another release could have written. */
public final class StoredRules {
    private StoredRules() {}

    /** Returns once the broker has read the change. */
    public static void edit(Broker broker, String path, String text, String replacement) {
        String revision = broker.database().query("""
                WITH next AS (UPDATE revisions SET number = number + 1 WHERE topic = 'RULES' RETURNING number)
                UPDATE rules SET body = replace(body, ?, ?), revision = number FROM next WHERE path = ? RETURNING number""", text, replacement, path).get(0);
        await().until(() ->
                broker.admin().send("GET", "/" + path, null).header("ETag").equals("\"" + revision + "\""));
    }
}
