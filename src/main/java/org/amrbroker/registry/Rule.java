package org.amrbroker.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Withdrawals;
import org.jspecify.annotations.Nullable;

/**
 * A rule as it is stored.
 *
 * @param body what the operator gave, less the id and the secret
 * @param secret sealed for an issuer, and a keyed hash for a client
 * @param revision that of the change that wrote it; zero for a built-in rule
 * @param withdrawals of an issuer
 * @param suspended it is disabled, whatever its body says
 * @param shortSecret a client's secret could be guessed, which its hash does not show
 */
public record Rule(
        RuleName name,
        ObjectNode body,
        @Nullable String secret,
        long revision,
        Withdrawals withdrawals,
        boolean suspended,
        boolean shortSecret) {
    public static final int SHORTEST_GOOD_SECRET = 12;

    static final String SUSPENDED = "suspended";

    static Rule builtIn(Kind kind, String id, ObjectNode body) {
        return new Rule(new RuleName(kind, id), body, null, 0, Withdrawals.NONE, false, false);
    }

    public boolean isBuiltIn() {
        return revision == 0;
    }

    /** What an administrator sees, and may send back. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("id", name.id()).setAll(body);
        return suspended ? json.put(SUSPENDED, true) : json;
    }

    public String entityTag() {
        return "\"" + revision + "\"";
    }

    /** The body as it takes effect. A bad {@code enabled} stays, so that it is refused. */
    ObjectNode inForce() {
        return suspended && (body.path("enabled").isBoolean() || !body.hasNonNull("enabled"))
                ? body.deepCopy().put("enabled", false)
                : body;
    }
}
