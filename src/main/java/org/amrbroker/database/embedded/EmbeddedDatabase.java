package org.amrbroker.database.embedded;

import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A running embedded database, and the settings that lead the broker to it. */
final class EmbeddedDatabase implements Closeable {
    static final String URL = "quarkus.datasource.jdbc.url";
    static final String USERNAME = "quarkus.datasource.username";
    static final String PASSWORD = "quarkus.datasource.password";
    static final String MASTER_KEY = "broker.master-key";

    private static final String CLUSTER = "postgres";
    private static final String MASTER_KEY_FILE = "master-key";

    private final DataDirectory directory;
    private final Cluster cluster;
    private final Map<String, String> settings = new HashMap<>();

    private EmbeddedDatabase(Distribution distribution, DataDirectory directory, boolean needsMasterKey)
            throws IOException {
        this.directory = directory;
        // A database that was sealed with the operator's key is never given another.
        if (needsMasterKey && (directory.has(MASTER_KEY_FILE) || !directory.has(CLUSTER))) {
            settings.put(MASTER_KEY, read(directory.secret(MASTER_KEY_FILE)));
        }
        Path password = directory.secret("postgres-password");
        Programs programs = Programs.in(distribution.installInto(directory));
        Path data = directory.createOnce(CLUSTER, path -> new Cluster(programs, path).create(password));
        settings.put(USERNAME, Cluster.USER);
        settings.put(PASSWORD, read(password));

        cluster = new Cluster(programs, data);
        cluster.requireSameMajorVersion();
        int port = cluster.start(directory.resolve("postgres.log"));
        settings.put(URL, "jdbc:postgresql://" + Cluster.HOST + ":" + port + "/postgres");
    }

    static EmbeddedDatabase start(Path path, boolean needsMasterKey) {
        Distribution distribution = Distribution.forThisMachine();
        try {
            DataDirectory directory = DataDirectory.lock(path);
            try {
                return new EmbeddedDatabase(distribution, directory, needsMasterKey);
            } catch (IOException | RuntimeException e) {
                directory.close();
                throw e;
            }
        } catch (IOException e) {
            throw new EmbeddedDatabaseException(
                    "The embedded database cannot start in " + path.toAbsolutePath() + " (BROKER_DATA_DIR): " + e, e);
        }
    }

    Map<String, String> settings() {
        return Map.copyOf(settings);
    }

    @Override
    public void close() throws IOException {
        try (directory) {
            cluster.stop();
        }
    }

    private static String read(Path secret) throws IOException {
        return Files.readString(secret).strip();
    }
}
