package org.amrbroker.harness;

import static java.util.stream.Collectors.joining;

import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;

/**
 * The issuers and clients of one test. Closing it removes them from the broker.
 *
 * <pre>{@code
 * @AutoClose final World world = new World();
 *
 * Client client = world.client(world.identity("pwd"), world.factor("otp"));
 * assertThat(client.signIn(Ask.essential("otp")).tokens().methods()).containsExactly("pwd", "otp");
 * }</pre>
 */
public final class World implements AutoCloseable {
    /** The verified address that every issuer reports, and by which factors are linked. */
    public static final String EMAIL = "demo.user@people.example";

    private static final String FACTOR = "{role: 'factor', link_by: {claim: 'email', account_claim: 'email'}}";

    private final Broker broker;
    private final Deque<AutoCloseable> leftovers = new ConcurrentLinkedDeque<>();

    public World() {
        this(Broker.shared());
    }

    /** Around a broker that the caller starts and closes. */
    public World(Broker broker) {
        this.broker = broker;
    }

    /** An id that no other test uses. */
    public static String id(String prefix) {
        return prefix + "-" + UUID.randomUUID().toString().substring(0, 8);
    }

    public Broker broker() {
        return broker;
    }

    public Admin admin() {
        return broker.admin();
    }

    /** An identity issuer that is trusted for these methods, and reports them all. */
    public Upstream identity(String... methods) {
        return upstream(methods(methods));
    }

    /** A factor issuer that is trusted for these methods, reports them all, and is linked by e-mail. */
    public Upstream factor(String... methods) {
        return upstream(merge(FACTOR, methods(methods)));
    }

    /** An issuer with these admin members. */
    public Upstream upstream(String members) {
        Server server = server();
        return upstream(server, server.url(), members);
    }

    /** An issuer that {@code server} serves under {@code origin}. */
    public Upstream upstream(Server server, String origin, String members) {
        String id = id("issuer");
        String iss = origin + "/" + id;
        String usual = "{name: 'Issuer %s', issuer: '%s', client_id: 'broker', client_secret: '%s', methods: {}}"
                .formatted(id, iss, UUID.randomUUID());
        return own(new Upstream(broker, id, server, iss).configure(merge(usual, members)));
    }

    public AnyIssuer issuer(String members) {
        return own(new AnyIssuer(broker, id("issuer")).configure(members));
    }

    public EventIssuer eventIssuer(String... methods) {
        String id = id("device");
        Server server = server();
        String iss = server.url() + "/" + id;
        String usual = "{name: 'Device %s', kind: 'event', issuer: '%s', challenge_url: '%s/challenge', jwks: %s}"
                .formatted(id, iss, iss, Signer.jwks(Signer.USUAL));
        return own(new EventIssuer(broker, id, server).configure(merge(merge(usual, FACTOR), methods(methods))));
    }

    /** A confidential client that may use these issuers alone. */
    public Client client(Registered... issuers) {
        String id = id("client");
        String body = """
                {client_name: 'Client %s', client_secret: '%s', redirect_uris: ['https://%s.example/back'],
                 issuers: %s}""".formatted(
                        id,
                        UUID.randomUUID(),
                        id,
                        Json.tree(Stream.of(issuers).map(Registered::id).toList()));
        return own(new Client(broker, id).configure(body));
    }

    /** Puts something under a new id, such as one of the {@code acr-classes}, and gives that id. */
    public String put(String collection, String body) {
        String id = id("rule");
        admin().put("/" + collection + "/" + id, body);
        deleteAfterwards("/" + collection + "/" + id);
        return id;
    }

    public void deleteAfterwards(String path) {
        closeAfterwards(() -> {
            if (broker.isRunning()) {
                admin().send("DELETE", path, null);
            }
        });
    }

    public Server server() {
        return closeAfterwards(new Server());
    }

    public <T extends AutoCloseable> T closeAfterwards(T resource) {
        leftovers.push(resource);
        return resource;
    }

    @Override
    public void close() {
        while (!leftovers.isEmpty()) {
            Unchecked.run(leftovers.pop()::close);
        }
    }

    private <T extends Registered> T own(T registered) {
        deleteAfterwards(registered.path());
        return registered;
    }

    private static String methods(String... methods) {
        return Stream.of(methods).map(method -> "'" + method + "': {}").collect(joining(", ", "{methods: {", "}}"));
    }

    private static String merge(String usual, String changes) {
        return Json.patch(Json.object(usual), Json.json(changes)).toString();
    }
}
