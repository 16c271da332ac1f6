package org.amrbroker.database;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.amrbroker.core.json.Json;
import org.jspecify.annotations.Nullable;

/** One row of a result. Only the methods named "optional" read a column that may be null. */
public final class Row {
    @FunctionalInterface
    public interface Reader<T> {
        T read(Row row) throws SQLException;
    }

    private final ResultSet results;

    Row(ResultSet results) {
        this.results = results;
    }

    public String text(String column) throws SQLException {
        return results.getString(column);
    }

    public @Nullable String optionalText(String column) throws SQLException {
        return results.getString(column);
    }

    public List<String> texts(String column) throws SQLException {
        return List.of((String[]) results.getArray(column).getArray());
    }

    public UUID uuid(String column) throws SQLException {
        return results.getObject(column, UUID.class);
    }

    public @Nullable UUID optionalUuid(String column) throws SQLException {
        return results.getObject(column, UUID.class);
    }

    public long number(String column) throws SQLException {
        return results.getLong(column);
    }

    public boolean flag(String column) throws SQLException {
        return results.getBoolean(column);
    }

    public Instant time(String column) throws SQLException {
        return results.getObject(column, OffsetDateTime.class).toInstant();
    }

    public byte[] bytes(String column) throws SQLException {
        return results.getBytes(column);
    }

    /** A {@code jsonb} column; a missing node for null. */
    public JsonNode json(String column) throws SQLException {
        String text = results.getString(column);
        return text == null ? MissingNode.getInstance() : Json.parseOwn(text);
    }
}
