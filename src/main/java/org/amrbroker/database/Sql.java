package org.amrbroker.database;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A statement and the values of its placeholders. Text from outside is only ever a value. */
public final class Sql {
    private final String text;
    private final List<@Nullable Object> values;

    private Sql(String text, List<@Nullable Object> values) {
        this.text = text;
        this.values = values;
    }

    public static Sql of(String text, @Nullable Object... values) {
        return new Sql(text, Arrays.asList(values));
    }

    public static Sql join(String separator, List<Sql> parts) {
        StringJoiner text = new StringJoiner(separator);
        List<@Nullable Object> values = new ArrayList<>();
        for (Sql part : parts) {
            text.add(part.text);
            values.addAll(part.values);
        }
        return new Sql(text.toString(), values);
    }

    String text() {
        return text;
    }

    void bind(PreparedStatement statement) throws SQLException {
        int position = 0;
        for (Object value : values) {
            position++;
            if (value instanceof Instant time) {
                statement.setObject(position, time.atOffset(ZoneOffset.UTC));
            } else if (value instanceof JsonNode json) {
                statement.setObject(position, json.toString(), Types.OTHER);
            } else if (value instanceof Collection<?> texts) {
                statement.setObject(
                        position, texts.stream().map(String::valueOf).toArray(String[]::new));
            } else {
                statement.setObject(position, value);
            }
        }
    }
}
