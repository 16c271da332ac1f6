package org.amrbroker.keys;

import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.util.Arrays;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.settings.Settings;
import org.jboss.logging.Logger;

/**
 * The keys that seal and hash stored data. They lie in the database under the master key, so a change of master key
 * rewrites one row, and pairwise subjects stay as they are.
 */
@Singleton
final class DataKeys {
    private static final Logger LOG = Logger.getLogger(DataKeys.class);
    private static final String LABEL = Labels.DATA_KEYS;

    private final byte[] keys;

    DataKeys(Settings settings, Database database) {
        Envelope master = envelope("BROKER_MASTER_KEY", settings.masterKey().orElse(""));
        database.execute(Sql.of(
                "INSERT INTO data_keys (sealed) VALUES (?) ON CONFLICT DO NOTHING",
                master.seal(LABEL, Randoms.bytes(2 * Envelope.KEY_BYTES))));
        byte[] sealed = database.first(Sql.of("SELECT sealed FROM data_keys"), row -> row.bytes("sealed"))
                .orElseThrow();
        keys = master.open(LABEL, sealed).orElseGet(() -> reseal(sealed, master, settings, database));
    }

    byte[] forSealing() {
        return Arrays.copyOf(keys, Envelope.KEY_BYTES);
    }

    byte[] forHashing() {
        return Arrays.copyOfRange(keys, Envelope.KEY_BYTES, keys.length);
    }

    private static byte[] reseal(byte[] sealed, Envelope master, Settings settings, Database database) {
        byte[] keys = settings.previousMasterKey()
                .flatMap(previous ->
                        envelope("BROKER_PREVIOUS_MASTER_KEY", previous).open(LABEL, sealed))
                .orElseThrow(() -> new ConfigurationException("BROKER_MASTER_KEY is not the key that this database was"
                        + " sealed with. To change keys, give the old one as BROKER_PREVIOUS_MASTER_KEY."));
        database.execute(Sql.of("UPDATE data_keys SET sealed = ?", master.seal(LABEL, keys)));
        LOG.info("The database is now sealed with BROKER_MASTER_KEY. BROKER_PREVIOUS_MASTER_KEY can be removed.");
        return keys;
    }

    private static Envelope envelope(String variable, String base64) {
        return Base64Text.read(
                        base64.strip().replace('+', '-').replace('/', '_').replace("=", ""))
                .filter(key -> key.length == Envelope.KEY_BYTES)
                .map(Envelope::new)
                .orElseThrow(() -> new ConfigurationException(
                        variable + " must be 32 bytes in base64. Make one with: openssl rand -base64 32"));
    }
}
