package org.amrbroker.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.UUID;
import org.amrbroker.harness.Database;

/** Seals profiles as the broker of a database would, for benchmarks that need very many accounts. */
public final class AccountSealer {
    private final Envelope envelope;

    public AccountSealer(Database database, String masterKey) {
        byte[] sealed = HexFormat.of()
                .parseHex(database.query("SELECT encode(sealed, 'hex') FROM data_keys")
                        .get(0));
        byte[] keys = new Envelope(Base64.getDecoder().decode(masterKey))
                .open(Labels.DATA_KEYS, sealed)
                .orElseThrow();
        envelope = new Envelope(Arrays.copyOf(keys, Envelope.KEY_BYTES));
    }

    public byte[] seal(UUID account, String profile) {
        return envelope.seal(Labels.ACCOUNT + account, profile.getBytes(UTF_8));
    }
}
