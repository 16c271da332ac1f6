package org.amrbroker.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Timestamps;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Fact;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.database.Cursor;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Statements;
import org.amrbroker.keys.TimedIds;
import org.amrbroker.web.Ids;
import org.jspecify.annotations.Nullable;

/** Works out from the history whom a client's {@code require} would stop. Its memory does not grow with the history. */
@Singleton
public final class Impact {
    private static final Cursor ACCOUNTS = new Cursor("latest", 500);
    private static final Cursor EXECUTIONS = new Cursor("ever", 1000);

    /** Erased accounts are left out. */
    private static final String LATEST = """
            SELECT txn FROM (SELECT account, max(txn::text COLLATE "C") AS txn FROM sign_ins
                             WHERE client_id = ? AND outcome = 'issued' AND txn >= ? GROUP BY account) found
            WHERE EXISTS (SELECT FROM accounts WHERE id = found.account)""";

    /** What an account has ever done, each kind once, and without the details that no condition is about. */
    private static final String EVER = HistoryRows.select(
            """
            DISTINCT account, issuer, iss, method, 'epoch'::timestamptz AS time, time_estimated, assumed, trust_framework, assurance_level,
            phishing_resistant, mobile_device, CASE WHEN ? THEN location END AS location, CASE WHEN ? THEN properties END AS properties""", "executions WHERE account = ANY (?::uuid[]) AND issuer = ANY (?) AND (? OR method = ANY (?))");

    /** In the order in which they are listed. */
    public enum Outcome {
        NEVER_SEEN,
        STEP_UP,
        MET;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Its text is a cursor. */
    public record Item(Outcome outcome, UUID account) {
        static final Comparator<Item> ORDER =
                Comparator.comparing(Item::outcome).thenComparing(Item::account);

        public static Optional<Item> parse(String text) {
            return Stream.of(Outcome.values())
                    .filter(outcome -> text.startsWith(outcome.word() + "_"))
                    .findFirst()
                    .flatMap(outcome -> Ids.parse(text.substring(outcome.word().length() + 1))
                            .map(account -> new Item(outcome, account)));
        }
    }

    public record Result(Map<Outcome, Long> counts, Page<Item> page) {}

    /** {@code client} has the {@code require} that is in question. */
    public record Question(
            Client client,
            Rules rules,
            Instant since,
            @Nullable Item after,
            int limit) {}

    private final Lookups lookups;

    Impact(Lookups lookups) {
        this.lookups = lookups;
    }

    public static Instant usualSince() {
        return Instant.now().minus(Duration.ofDays(30));
    }

    public Result of(Question question) {
        Map<Outcome, Long> counts = new EnumMap<>(Outcome.class);
        Stream.of(Outcome.values()).forEach(outcome -> counts.put(outcome, 0L));
        TreeSet<Item> first = new TreeSet<>(Item.ORDER);
        return lookups.run(database -> {
            database.execute(Sql.of("SET LOCAL enable_sort = on"));
            ACCOUNTS.forEachPart(
                    database,
                    Sql.of(LATEST, question.client().id(), TimedIds.boundAt(question.since())),
                    row -> row.text("txn"),
                    txns -> judge(database, txns, question).forEach(item -> {
                        counts.merge(item.outcome(), 1L, Long::sum);
                        if (question.after() == null || Item.ORDER.compare(item, question.after()) > 0) {
                            first.add(item);
                        }
                        if (first.size() > question.limit() + 1) {
                            first.pollLast();
                        }
                    }));
            return new Result(
                    counts,
                    Page.of(
                            List.copyOf(first),
                            question.limit(),
                            item -> item.outcome().word() + "_" + item.account()));
        });
    }

    private static List<Item> judge(Statements database, List<String> txns, Question question) {
        List<ObjectNode> signIns = database.all(
                Sql.of(
                        HistoryRows.select(
                                "txn, account, started_at, told, reused, counted",
                                "sign_ins WHERE txn = ANY (?::uuid[])"),
                        txns),
                HistoryRows::read);
        Map<String, List<JsonNode>> counted = CountedExecutions.of(database, signIns);
        Map<Boolean, List<String>> met = signIns.stream()
                .collect(Collectors.partitioningBy(
                        signIn -> Evidence.meet(
                                facts(
                                        signIn,
                                        counted.getOrDefault(signIn.path("txn").asText(), List.of()),
                                        question.rules()),
                                question.client().policy().require()),
                        Collectors.mapping(signIn -> signIn.path("account").asText(), Collectors.toList())));
        List<String> others = met.getOrDefault(false, List.of());
        Set<String> able = ableToStepUp(database, others, question);
        return Stream.concat(
                        met.getOrDefault(true, List.of()).stream()
                                .map(account -> new Item(Outcome.MET, UUID.fromString(account))),
                        others.stream()
                                .map(account -> new Item(
                                        able.contains(account) ? Outcome.STEP_UP : Outcome.NEVER_SEEN,
                                        UUID.fromString(account))))
                .toList();
    }

    /** As of the sign-in. Of an issuer's own {@code mfa}, release 1.0 kept only that the client was told. */
    private static List<Fact> facts(ObjectNode signIn, List<JsonNode> counted, Rules rules) {
        Instant started = Instant.parse(signIn.path("started_at").asText());
        List<Fact> facts = new ArrayList<>();
        for (JsonNode entry : counted) {
            Execution execution = HistoryRows.execution(entry);
            Duration leeway = rules.issuer(entry.path("issuer").asText())
                    .map(issuer -> issuer.protocol().leeway())
                    .orElse(Moment.LEEWAY);
            facts.add(new Fact(
                    execution,
                    entry.path("own").asBoolean() ? started.minus(leeway) : started,
                    rules.levelsOf(execution.assurance())));
        }
        Moment when = Timestamps.numericDate(signIn.at("/told/auth_time"))
                .map(Moment::exact)
                .orElse(new Moment(started, true));
        Json.texts(signIn.at("/told/amr")).stream()
                .filter(Methods::isSummary)
                .forEach(word -> facts.add(new Fact(
                        new Execution(word, "", when, false, null, false, false, Json.object(), Json.object()),
                        started,
                        List.of())));
        return facts;
    }

    private static Set<String> ableToStepUp(Statements database, List<String> accounts, Question question) {
        Rules rules = question.rules();
        Tree<Need> timeless = question.client()
                .policy()
                .require()
                .flatMap(need -> need.timeless().spelledOut());
        List<Need> needs = timeless.leaves();
        List<Condition> conditions = needs.stream()
                .flatMap(need -> need.conditions().leaves().stream())
                .toList();
        Map<String, Issuer> usable =
                rules.issuersFor(question.client()).stream().collect(toMap(Issuer::id, issuer -> issuer));
        Sql ever = Sql.of(
                EVER,
                conditions.stream().anyMatch(Condition::isAboutLocation),
                conditions.stream().anyMatch(condition -> condition.part() == Condition.Part.PROPERTY),
                accounts,
                usable.keySet(),
                needs.stream().anyMatch(need -> need.methods() == null),
                needs.stream()
                        .flatMap(need -> Stream.ofNullable(need.methods()))
                        .flatMap(Set::stream)
                        .toList());
        Map<String, Set<Need>> met = new HashMap<>();
        EXECUTIONS.forEachPart(
                database,
                ever,
                HistoryRows::read,
                rows -> rows.stream()
                        .filter(row -> requireNonNull(
                                        usable.get(row.path("issuer").asText()))
                                .methods()
                                .containsKey(row.path("method").asText()))
                        .forEach(row -> {
                            Execution execution = HistoryRows.execution(row);
                            Fact fact = new Fact(execution, Instant.EPOCH, rules.levelsOf(execution.assurance()));
                            needs.stream()
                                    .filter(need -> need.isMetBy(fact))
                                    .forEach(met.computeIfAbsent(
                                            row.path("account").asText(), account -> new HashSet<>())::add);
                        }));
        met.values().removeIf(ofAccount -> !timeless.holds(ofAccount::contains));
        return met.keySet();
    }
}
