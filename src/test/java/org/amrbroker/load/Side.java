package org.amrbroker.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.Postgres;
import org.amrbroker.harness.Program;

/** A server that is measured, with a PostgreSQL of its own at the default, durable settings. */
abstract class Side {
    private static final int MOST_SESSIONS = 200;

    final Issuers issuers = new Issuers();
    final Database database = new Postgres().newDatabase();

    private final Map<Integer, String> subjects = new ConcurrentHashMap<>();
    private final List<Visitor> signedIn = new ArrayList<>();
    private final AtomicInteger turn = new AtomicInteger();
    private final int people;

    Side(int people) {
        this.people = people;
    }

    abstract String name();

    abstract Program program();

    /** Starts, and waits until discovery answers. */
    abstract void start();

    /** One sign-in. Gives the claims of its checked ID Token. */
    abstract JsonNode ask(Visitor visitor, Journey journey);

    /** The claims of a checked {@code client_credentials} token. */
    abstract JsonNode machineToken();

    /** Gives every person an account, and some of them a browser with a session. */
    final void enrol(int concurrency) {
        List<Visitor> visitors =
                IntStream.range(0, people).mapToObj(Visitor::new).toList();
        // Alone, since the first sign-in loads classes and fetches keys.
        signIn(visitors.get(0), Journey.ONE_HOP);
        Traffic.flatOut(people - 1, concurrency, i -> signIn(visitors.get(i + 1), Journey.ONE_HOP))
                .faultless();
        signedIn.addAll(visitors.subList(0, Math.min(people, MOST_SESSIONS)));
    }

    /** Signs in whoever is next. */
    final JsonNode signIn(Journey journey) {
        if (journey == Journey.MACHINE) {
            return machineToken();
        }
        int next = turn.getAndIncrement();
        return signIn(
                journey == Journey.SESSION ? signedIn.get(next % signedIn.size()) : new Visitor(next % people),
                journey);
    }

    final JsonNode signIn(Visitor visitor, Journey journey) {
        JsonNode claims = ask(visitor, journey);
        String sub = claims.required("sub").asText();
        Application.check(
                subjects.computeIfAbsent(visitor.person(), newcomer -> sub).equals(sub), "sub");
        return claims;
    }

    /** Lets the JIT compiler finish: three in five sign-ins take the first journey, and the rest take turns. */
    final void warm(int count, int concurrency, List<Journey> journeys) {
        Load.progress("warming " + name() + " with " + count + " sign-ins");
        Traffic.flatOut(count, concurrency, i -> signIn(journeys.get(i % 5 < 3 ? 0 : i % journeys.size())))
                .faultless();
    }

    /** Restarts on its migrated database, and gives the seconds from launch to ready. */
    final double secondsToReady() {
        program().stop();
        long launched = System.nanoTime();
        start();
        return (System.nanoTime() - launched) / 1e9;
    }

    final long number(String sql) {
        return Long.parseLong(database.query(sql).get(0));
    }
}
