package org.amrbroker.keys;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Encrypts records for storage, as JSON. Their component names are therefore part of the stored format. */
@Singleton
public final class Sealer {
    /** Passes over unknown names, so that a release can read what a later one wrote. */
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private final Envelope envelope;

    Sealer(DataKeys keys) {
        envelope = new Envelope(keys.forSealing());
    }

    /** The {@code label} names the row, such as {@code "grant " + txn}. The value opens under that label alone. */
    public <T> byte[] seal(String label, T value) {
        try {
            return envelope.seal(label, MAPPER.writeValueAsBytes(value));
        } catch (IOException e) {
            throw new UncheckedIOException("The value of " + label + " cannot be written", e);
        }
    }

    public <T> T open(String label, byte[] sealed, Class<T> type) {
        byte[] json = envelope.open(label, sealed)
                .orElseThrow(() -> new IllegalStateException("The stored value of " + label + " is damaged"));
        try {
            return MAPPER.readValue(json, type);
        } catch (IOException e) {
            // The parser's message could quote what was sealed.
            throw new IllegalStateException("The stored value of " + label + " is not a " + type.getSimpleName());
        }
    }
}
