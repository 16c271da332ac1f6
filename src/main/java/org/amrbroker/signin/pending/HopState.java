package org.amrbroker.signin.pending;

import java.util.Optional;
import java.util.UUID;
import org.amrbroker.keys.Randoms;
import org.amrbroker.web.Ids;

/** The {@code state} of one hop: the sign-in's id, and a secret. */
public record HopState(UUID txn, String text) {
    private static final int UUID_LENGTH = 36;

    public static HopState create(UUID txn) {
        return new HopState(txn, txn + Randoms.text(16));
    }

    public static Optional<HopState> read(String text) {
        return Ids.parse(text.substring(0, Math.min(text.length(), UUID_LENGTH)))
                .map(txn -> new HopState(txn, text));
    }
}
