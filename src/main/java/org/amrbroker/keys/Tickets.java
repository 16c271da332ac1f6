package org.amrbroker.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.jose4j.lang.ByteUtil;

/** Writes a ticket with its keyed hash. The text is never stored, and a forged one costs no query. */
@Singleton
public final class Tickets {
    private static final int FIXED_BYTES = 32;
    private static final int HASH_BYTES = 32;

    private final KeyedHashes hashes;

    Tickets(KeyedHashes hashes) {
        this.hashes = hashes;
    }

    public String write(String purpose, Ticket ticket) {
        byte[] extension = ticket.extension().getBytes(UTF_8);
        byte[] body = ByteBuffer.allocate(FIXED_BYTES + extension.length)
                .putLong(ticket.id().getMostSignificantBits())
                .putLong(ticket.id().getLeastSignificantBits())
                .putInt(ticket.generation())
                .putInt(ticket.detail())
                .putLong(ticket.expires().toEpochMilli())
                .put(extension)
                .array();
        return Base64Text.of(ByteUtil.concat(body, hashes.of(purpose, body)));
    }

    /** The ticket, live or not, if the broker wrote this text for this purpose. */
    public Optional<Ticket> read(String purpose, String text) {
        return Base64Text.read(text)
                .filter(bytes -> bytes.length >= FIXED_BYTES + HASH_BYTES && isGenuine(purpose, bytes))
                .map(ByteBuffer::wrap)
                .map(body -> new Ticket(
                        new UUID(body.getLong(), body.getLong()),
                        body.getInt(),
                        body.getInt(),
                        Instant.ofEpochMilli(body.getLong()),
                        UTF_8.decode(body.limit(body.limit() - HASH_BYTES)).toString()));
    }

    private boolean isGenuine(String purpose, byte[] bytes) {
        int body = bytes.length - HASH_BYTES;
        return MessageDigest.isEqual(
                hashes.of(purpose, Arrays.copyOf(bytes, body)), Arrays.copyOfRange(bytes, body, bytes.length));
    }
}
