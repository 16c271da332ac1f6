package org.amrbroker.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** One process of the packaged broker. It is set up with {@link #env} and {@link #flags}, and then started. */
public final class Broker implements AutoCloseable {
    private static final String ADMIN_TOKEN = UUID.randomUUID().toString();
    private static final String MASTER_KEY = newMasterKey();
    private static final long PATIENCE_SECONDS = 120;
    private static Broker shared;

    private final Scratch scratch = new Scratch("amr-broker-", this::kill);
    private final int port = Loopback.freePort();
    private final int managementPort = Loopback.freePort();
    private final Map<String, String> env = new ConcurrentHashMap<>();
    private final List<String> flags = new CopyOnWriteArrayList<>(List.of("-Xmx256m"));
    private final Database database;
    private volatile Process process;

    /** On a new, empty database. */
    public Broker() {
        this(Postgres.shared().newDatabase());
    }

    /** On this database; with null, on the embedded one, which only {@link #hasEmbeddedDatabase some builds} have. */
    public Broker(Database database) {
        this.database = database;
        if (database != null) {
            env(database.env()).env("BROKER_MASTER_KEY", MASTER_KEY);
        }
        env("BROKER_ISSUER", url());
        env("BROKER_ADMIN_TOKEN", ADMIN_TOKEN);
        env("BROKER_DATA_DIR", folder().resolve("data").toString());
        env("QUARKUS_HTTP_HOST", Loopback.HOST);
        env("QUARKUS_HTTP_PORT", String.valueOf(port));
        env("QUARKUS_MANAGEMENT_HOST", Loopback.HOST);
        env("QUARKUS_MANAGEMENT_PORT", String.valueOf(managementPort));
    }

    /** The broker of all tests that need no settings of their own. Never stop it. */
    public static synchronized Broker shared() {
        if (shared == null) {
            shared = new Broker().launch();
        }
        return shared.awaitReady();
    }

    public static boolean hasEmbeddedDatabase() {
        return Launcher.hasEmbeddedDatabase();
    }

    /** Empty when the tests run a native binary. */
    public static Optional<Path> jar() {
        return Launcher.isJar() ? Optional.of(Launcher.JAR) : Optional.empty();
    }

    public static String newMasterKey() {
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        return Base64.getEncoder().encodeToString(key);
    }

    /** Another process, not yet started, with this one's database, public URL and settings. */
    public Broker replica() {
        Map<String, String> common = new HashMap<>(env);
        common.keySet().removeAll(List.of("QUARKUS_HTTP_PORT", "QUARKUS_MANAGEMENT_PORT", "BROKER_DATA_DIR"));
        return new Broker(database).env(common);
    }

    public Database database() {
        return database;
    }

    /** Sets an environment variable for the next start. A null value unsets it. */
    public Broker env(String name, String value) {
        env.compute(name, (key, old) -> value);
        return this;
    }

    public Broker env(Map<String, String> variables) {
        env.putAll(variables);
        return this;
    }

    /** Adds JVM flags. Later ones win: {@code -XX:TieredStopAtLevel=4} brings back the optimising compiler. */
    public Broker flags(String... more) {
        flags.addAll(List.of(more));
        return this;
    }

    /** Starts, or starts again on the same ports and data, and waits until it is ready. */
    public Broker start() {
        return launch().awaitReady();
    }

    /** Starts without waiting. */
    public Broker launch() {
        if (isRunning()) {
            throw new IllegalStateException("already running");
        }
        var builder = new ProcessBuilder(Launcher.command(flags))
                .directory(folder().toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(folder().resolve("log").toFile()));
        builder.environment().keySet().removeIf(name -> name.matches("(BROKER|QUARKUS)_.*"));
        builder.environment().putAll(env);
        process = Unchecked.get(builder::start);
        return this;
    }

    public Broker awaitReady() {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!isRunning() || !isReady()) {
            if (!isRunning() || System.nanoTime() > deadline) {
                throw new AssertionError("the broker did not start:\n" + log());
            }
            Unchecked.run(() -> Thread.sleep(50));
        }
        return this;
    }

    /** Waits for the process to end, and gives its exit code. */
    public int awaitExit() {
        if (!Unchecked.get(() -> process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))) {
            throw new AssertionError("the broker did not exit:\n" + log());
        }
        return process.exitValue();
    }

    /** SIGTERM. */
    public void stop() {
        if (isRunning()) {
            process.destroy();
            awaitExit();
        }
    }

    /** SIGKILL. An embedded database lives on until the next start or {@link #close}. */
    public void kill() {
        if (isRunning()) {
            process.destroyForcibly();
            awaitExit();
        }
    }

    public Broker restart() {
        stop();
        return start();
    }

    public boolean isRunning() {
        return process != null && process.isAlive();
    }

    public boolean isReady() {
        try {
            return management("/q/health/ready").status() == 200;
        } catch (IllegalStateException notListening) {
            return false;
        }
    }

    public long pid() {
        return process.pid();
    }

    /** Everything that it has printed, over all its starts. */
    public String log() {
        return new String(Unchecked.get(() -> Files.readAllBytes(folder().resolve("log"))), UTF_8);
    }

    /** Its working directory, which holds {@code data}. */
    public Path folder() {
        return scratch.path();
    }

    /** Where this process listens. */
    public String url() {
        return "http://" + Loopback.HOST + ":" + port;
    }

    /** Its public URL, which replicas share. */
    public String issuer() {
        return env.getOrDefault("BROKER_ISSUER", url());
    }

    /** Acts as the load balancer: a public address of the broker becomes one of this process. */
    public URI route(URI address) {
        URI issuer = URI.create(issuer());
        String origin = issuer.getScheme() + "://" + issuer.getRawAuthority();
        String text = address.toString();
        return text.startsWith(origin + "/") ? URI.create(url() + text.substring(origin.length())) : address;
    }

    public Reply get(String path, String... headers) {
        return Http.get(route(URI.create(issuer() + path)), headers);
    }

    public Reply management(String path) {
        return Http.get(URI.create("http://" + Loopback.HOST + ":" + managementPort + path));
    }

    public JsonNode discovery() {
        return get("/.well-known/openid-configuration").expect(200).json();
    }

    public Admin admin() {
        return new Admin(url(), env.getOrDefault("BROKER_ADMIN_TOKEN", ADMIN_TOKEN));
    }

    @Override
    public void close() {
        scratch.close();
    }
}
