package org.amrbroker.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import org.amrbroker.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A part of a list.
 *
 * @param next the cursor of the part after it; {@code null} at the end
 */
public record Page<T>(List<T> items, @Nullable String next) {
    /** {@code found} has more than {@code limit} items if the list goes on. */
    public static <T> Page<T> of(List<T> found, int limit, Function<T, String> cursor) {
        return found.size() > limit
                ? new Page<>(found.subList(0, limit), cursor.apply(found.get(limit - 1)))
                : new Page<>(found, null);
    }

    public <R> Page<R> map(Function<T, R> mapping) {
        return new Page<>(items.stream().map(mapping).toList(), next);
    }

    public ObjectNode toJson(Function<T, ObjectNode> item) {
        ObjectNode json = Json.object();
        json.putArray("items").addAll(items.stream().map(item).toList());
        return json.put("next", next);
    }
}
