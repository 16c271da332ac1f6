package org.amrbroker.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.database.embedded.ShippedPrograms;

/** A real PostgreSQL server, which keeps its port and its data over crashes. */
public final class Postgres implements AutoCloseable {
    static final String USER = "broker";
    static final String PASSWORD = UUID.randomUUID().toString();

    private static final ShippedPrograms PROGRAMS =
            Unchecked.get(() -> new ShippedPrograms(new Scratch("amr-programs-", () -> {}).path()));
    private static Postgres shared;

    private final Scratch scratch = new Scratch("amr-postgres-", () -> {});
    private final Path data = scratch.path().resolve("data");
    private final int port = Loopback.freePort();

    /** Creates and starts a server. Only a test that crashes it needs one of its own. */
    public Postgres() {
        Path password = Unchecked.get(() -> Files.writeString(scratch.path().resolve("password"), PASSWORD));
        Unchecked.run(() -> PROGRAMS.run(
                "initdb",
                "--pgdata=" + data,
                "--username=" + USER,
                "--pwfile=" + password,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--no-sync"));
        start();
    }

    /** Starts a synchronous standby, from a copy that it takes while this server is stopped for a moment. */
    public Postgres newStandby() {
        return new Postgres(this);
    }

    private Postgres(Postgres primary) {
        primary.control("stop", "--mode=fast", "--silent");
        Program.run("cp", "-a", primary.data.toString(), data.toString());
        primary.set("synchronous_standby_names = '*'");
        set("primary_conninfo = 'host=%s port=%d user=%s password=%s'"
                .formatted(Loopback.HOST, primary.port, USER, PASSWORD));
        Unchecked.run(() -> Files.createFile(data.resolve("standby.signal")));
        primary.start();
        start();
    }

    /** SIGKILL to all its processes, as when its host is lost. */
    public void kill() {
        ProcessHandle postmaster = ProcessHandle.of(
                        Long.parseLong(Unchecked.get(() -> Files.readAllLines(data.resolve("postmaster.pid")))
                                .get(0)))
                .orElseThrow();
        Stream.concat(Stream.of(postmaster), postmaster.descendants()).toList().forEach(ProcessHandle::destroyForcibly);
    }

    public void promote() {
        control("promote", "--timeout=60", "--silent");
    }

    private void set(String setting) {
        Unchecked.run(() ->
                Files.writeString(data.resolve("postgresql.auto.conf"), setting + "\n", StandardOpenOption.APPEND));
    }

    public static synchronized Postgres shared() {
        if (shared == null) {
            shared = new Postgres();
        }
        return shared;
    }

    public Database newDatabase() {
        String name = World.id("broker").replace('-', '_');
        new Database(this, "postgres").update("create database " + name);
        return new Database(this, name);
    }

    public int port() {
        return port;
    }

    public void start() {
        control(
                "start",
                "--log=" + scratch.path().resolve("log"),
                "--options=-p %d -c listen_addresses=%s -c unix_socket_directories= -c max_connections=200"
                        .formatted(port, Loopback.HOST));
    }

    /** Ends the server without a checkpoint, so that the next start has to recover. */
    public void crash() {
        control("stop", "--mode=immediate", "--silent");
    }

    @Override
    public void close() {
        scratch.close();
    }

    private void control(String action, String first, String second) {
        Unchecked.run(() -> PROGRAMS.run("pg_ctl", action, "--pgdata=" + data, "--wait", first, second));
    }
}
