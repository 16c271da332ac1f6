package org.amrbroker.operations;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.Loopback;

/** The installed PgBouncer, in transaction mode, in front of one database until the JVM ends. */
final class PgBouncer {
    static final Optional<Path> PROGRAM = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
            .map(folder -> Path.of(folder, "pgbouncer"))
            .filter(Files::isExecutable)
            .findFirst();

    private PgBouncer() {}

    /** Gives the JDBC URL that leads through it. */
    static String before(Database database) throws IOException {
        return before(database, 20);
    }

    static String before(Database database, int serverConnections) throws IOException {
        int port = Loopback.freePort();
        Path config = Files.createTempFile("pgbouncer-", ".ini");
        config.toFile().deleteOnExit();
        Files.writeString(config, """
                [databases]
                broker = host=%s port=%d dbname=%s user=%s password=%s
                [pgbouncer]
                listen_addr = %s
                listen_port = %d
                unix_socket_dir =
                auth_type = any
                pool_mode = transaction
                server_round_robin = 1
                default_pool_size = %d
                ignore_startup_parameters = extra_float_digits
                %s
                """.formatted(
                        Loopback.HOST,
                        database.server().port(),
                        database.name(),
                        database.env().get("QUARKUS_DATASOURCE_USERNAME"),
                        database.env().get("QUARKUS_DATASOURCE_PASSWORD"),
                        Loopback.HOST,
                        port,
                        serverConnections,
                        System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
        Process process = new ProcessBuilder(PROGRAM.orElseThrow().toString(), "--quiet", config.toString()).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        await().ignoreExceptions().untilAsserted(() -> new Socket(Loopback.ADDRESS, port).close());
        return "jdbc:postgresql://" + Loopback.HOST + ":" + port + "/broker?prepareThreshold=0";
    }
}
