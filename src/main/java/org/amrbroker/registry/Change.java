package org.amrbroker.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Withdrawals;
import org.jspecify.annotations.Nullable;

/**
 * What an edit did. Each that changes something is also a CDI event, fired inside the transaction that stores it.
 *
 * @param madeSecret the secret that the broker made for a client; it cannot be had again
 * @param actor who asked for it
 */
public record Change(
        RuleName name,
        @Nullable Rule before,
        @Nullable Rule after,
        @Nullable String madeSecret,
        String actor) {
    public enum Effect {
        CREATED,
        REPLACED,
        UNCHANGED,
        DELETED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One that is only reported. */
    public static Change untried(RuleName name, @Nullable Rule before, ObjectNode body) {
        return new Change(
                name,
                before,
                new Rule(
                        name,
                        body,
                        before == null ? null : before.secret(),
                        Long.MAX_VALUE,
                        Withdrawals.NONE,
                        false,
                        false),
                null,
                "");
    }

    public Effect effect() {
        if (before == null) {
            return Effect.CREATED;
        }
        if (after == null) {
            return Effect.DELETED;
        }
        return before.revision() == after.revision() ? Effect.UNCHANGED : Effect.REPLACED;
    }

    public boolean changesSuspension() {
        return before != null && after != null && before.suspended() != after.suspended();
    }

    public boolean changesSecret() {
        return after != null && !Objects.equals(after.secret(), before == null ? null : before.secret());
    }

    /** The names of the members that it adds, changes or removes. */
    public List<String> members() {
        JsonNode old = before == null ? Json.object() : before.body();
        JsonNode now = after == null ? Json.object() : after.body();
        Stream<String> differing = Stream.concat(now.propertyStream(), old.propertyStream())
                .map(Map.Entry::getKey)
                .distinct()
                .filter(member -> !old.path(member).equals(now.path(member)));
        return Stream.concat(differing, changesSecret() ? Stream.of("client_secret") : Stream.empty())
                .toList();
    }

    @Override
    public String toString() {
        return effect() + " " + name.path();
    }
}
