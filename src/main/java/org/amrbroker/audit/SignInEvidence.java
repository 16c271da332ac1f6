package org.amrbroker.audit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.web.Site;

/** Checks a sign-in's rows against their seal, and signs what they say. */
@Singleton
public final class SignInEvidence {
    private static final String TYPE = "sign-in-evidence+jwt";

    public sealed interface Result {}

    public record Signed(String jwt) implements Result {}

    /** The rows of {@code txn}, the sign-in or one that it reused, are not those that were written. */
    public record Changed(String txn) implements Result {}

    public record NotIssued() implements Result {}

    /** A sign-in's row, as far as its seal vouches for it. */
    private record Checked(ObjectNode row, boolean sealed, boolean erased, boolean changed) {}

    private final Lookups lookups;
    private final KeyedHashes hashes;
    private final SigningKeys keys;
    private final Site site;

    SignInEvidence(Lookups lookups, KeyedHashes hashes, SigningKeys keys, Site site) {
        this.lookups = lookups;
        this.hashes = hashes;
        this.keys = keys;
        this.site = site;
    }

    public Result of(UUID txn) {
        return lookups.run(database -> {
            Checked signIn = check(database, txn.toString()).orElse(null);
            if (signIn == null) {
                return new NotIssued();
            }
            Optional<Checked> changed = Stream.concat(
                            Stream.of(signIn),
                            signIn.changed()
                                    ? Stream.empty()
                                    : signIn.row().path("reused").findValuesAsText("txn").stream()
                                            .flatMap(origin -> check(database, origin).stream()))
                    .filter(Checked::changed)
                    .findFirst();
            if (changed.isPresent()) {
                return new Changed(changed.get().row().path("txn").asText());
            }
            return signIn.row().path("outcome").asText().equals("issued")
                    ? new Signed(keys.sign(SigningAlgorithm.RS256, TYPE, claims(database, signIn)))
                    : new NotIssued();
        });
    }

    private Optional<Checked> check(Statements database, String txn) {
        return rows(database, HistoryRows.SIGN_IN + ", seal", "sign_ins", txn).stream()
                .findFirst()
                .map(row -> {
                    String stored = row.remove("seal").textValue();
                    List<ObjectNode> hops = rows(database, HistoryRows.HOP, "hops", txn);
                    List<ObjectNode> executions = rows(database, HistoryRows.EXECUTION, "executions", txn);
                    // An execution that was added for a hop that never was makes a group of its own.
                    Map<Integer, List<ObjectNode>> byHop = Stream.concat(hops.stream(), executions.stream())
                            .sorted(Comparator.comparing(
                                    each -> each.path("position").asInt(-1)))
                            .collect(groupingBy(each -> each.path("hop").asInt(), TreeMap::new, Collectors.toList()));
                    Seal seal = Seal.START;
                    for (List<ObjectNode> group : byHop.values()) {
                        seal = seal.with(group, hashes::of);
                    }
                    seal = seal.with(List.of(row), hashes::of);
                    boolean erased = anyGone(
                            database,
                            Stream.concat(Stream.of(row), executions.stream())
                                    .flatMap(each -> Stream.ofNullable(Json.text(each, "account")))
                                    .collect(toSet()));
                    boolean holds = stored == null
                            || (erased ? stored.split(" ", -1)[0].equals(seal.lasting()) : stored.equals(seal.text()));
                    return new Checked(erased ? HistoryRows.lasting(row) : row, stored != null, erased, !holds);
                });
    }

    private ObjectNode claims(Statements database, Checked signIn) {
        ObjectNode row = signIn.row();
        String txn = row.path("txn").asText();
        ObjectNode claims = Json.object()
                .put("iss", site.issuer())
                .put("iat", Instant.now().getEpochSecond())
                .put("sub", row.path("account").asText())
                .setAll(row.deepCopy().retain("txn", "client_id", "started_at"));
        if (row.path("told") instanceof ObjectNode told) {
            claims.setAll(told.deepCopy().retain("acr", "amr"));
        }
        claims.putArray(Draft.AMR_DETAILS)
                .addAll(CountedExecutions.of(database, List.of(row)).getOrDefault(txn, List.of()).stream()
                        .map(entry -> HistoryRows.execution(
                                signIn.erased() ? HistoryRows.lasting((ObjectNode) entry) : entry))
                        .filter(execution -> !Methods.isSummary(execution.method()))
                        .sorted(Comparator.comparing(
                                execution -> execution.when().time()))
                        .map(Execution::toJson)
                        .toList());
        claims.set(
                "incidents",
                Json.array(database.all(
                        Sql.of("SELECT incident FROM incident_sign_ins WHERE txn = ?::uuid", txn),
                        each -> each.text("incident"))));
        claims.put("sealed", signIn.sealed());
        return signIn.erased() ? claims.put("erased", true) : claims;
    }

    private static boolean anyGone(Statements database, Set<String> accounts) {
        return database.all(Sql.of("SELECT id FROM accounts WHERE id = ANY (?::uuid[])", accounts), row -> true)
                        .size()
                < accounts.size();
    }

    private static List<ObjectNode> rows(Statements database, String columns, String table, String txn) {
        return database.all(
                Sql.of(HistoryRows.select(columns, table + " WHERE txn = ?::uuid"), txn), HistoryRows::read);
    }
}
