package org.amrbroker.incident;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.amrbroker.core.json.Json;

/**
 * What an incident has reached.
 *
 * @param uncertain those of its sessions, grants and links of which it could not be told
 */
public record Counts(long signIns, long sessions, long grants, long links, long uncertain) {
    static final Counts NONE = new Counts(0, 0, 0, 0, 0);

    Counts plus(Counts more) {
        return new Counts(
                signIns + more.signIns,
                sessions + more.sessions,
                grants + more.grants,
                links + more.links,
                uncertain + more.uncertain);
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("sign_ins", signIns)
                .put("sessions", sessions)
                .put("grants", grants)
                .put("links", links)
                .put("uncertain", uncertain);
    }
}
