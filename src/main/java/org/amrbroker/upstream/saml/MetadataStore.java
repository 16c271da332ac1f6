package org.amrbroker.upstream.saml;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Base64Text;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Sealer;
import org.amrbroker.outbound.CallFailure;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps fetched metadata in the database for all replicas, and a copy in memory. A refresh that fails leaves the last one in use. */
@Singleton
final class MetadataStore {
    private static final Logger LOG = Logger.getLogger(MetadataStore.class);
    private static final int PROVIDERS_IN_A_PART = 200;
    private static final Duration USUAL_REFRESH = Duration.ofHours(1);
    private static final Duration SOONEST_REFRESH = Duration.ofSeconds(5);
    private static final Duration AFTER_A_FAILURE = Duration.ofMinutes(1);

    /** Whoever moves {@code due_at} on does the refresh. If it dies, another tries after that time. */
    private static final String TAKE = """
            INSERT INTO saml_metadata AS known (source, due_at, expires_at) VALUES (?, now() + interval '6 minutes', now() + interval '30 days')
            ON CONFLICT (source) DO UPDATE SET due_at = excluded.due_at, expires_at = excluded.expires_at WHERE known.due_at <= now() OR ?""";

    /** Some of the providers. This is a stored format. */
    record Part(List<Provider> providers) {}

    private record State(long version, int parts, @Nullable String problem, boolean due) {}

    private record Copy(long version, Directory directory) {}

    private final Database database;
    private final Sealer sealer;
    private final KeyedHashes hashes;
    private final Map<MetadataSource, Copy> copies = new ConcurrentHashMap<>();
    private final Object loading = new Object();

    /** One aggregate is read at a time, which bounds the memory. */
    private final Object readingAnAggregate = new Object();

    MetadataStore(Database database, Sealer sealer, KeyedHashes hashes) {
        this.database = database;
        this.sealer = sealer;
        this.hashes = hashes;
    }

    /** It takes no query. */
    Optional<Directory> inMemory(MetadataSource source) {
        return Optional.ofNullable(copies.get(source)).map(Copy::directory);
    }

    /** The copy in memory, else the stored one. Only one provider's metadata is ever fetched while a sign-in waits. */
    Optional<Directory> of(MetadataSource source) {
        if (!copies.containsKey(source)) {
            stateOf(source).ifPresent(state -> load(source, state));
        }
        if (!copies.containsKey(source) && source.entityId() != null) {
            refresh(source, true);
        }
        return inMemory(source);
    }

    Optional<String> problemOf(MetadataSource source) {
        return stateOf(source).map(State::problem);
    }

    /** Takes over what another replica has stored, and refreshes if that is due. */
    void keepCurrent(MetadataSource source) {
        Optional<State> state = stateOf(source);
        state.ifPresent(known -> load(source, known));
        if (state.map(State::due).orElse(true)) {
            refresh(source, false);
        }
    }

    void forgetAllBut(Set<MetadataSource> sources) {
        copies.keySet().retainAll(sources);
    }

    /** Unless it is {@code forced}, only the replica that finds it due does it. */
    void refresh(MetadataSource source, boolean forced) {
        synchronized (source.entityId() == null ? readingAnAggregate : new Object()) {
            if (database.execute(Sql.of(TAKE, keyOf(source), forced)) == 0) {
                return;
            }
            try {
                List<Provider> providers = source.fetch();
                copies.put(
                        source,
                        new Copy(
                                database.transaction(tx -> store(tx, keyOf(source), providers)),
                                new Directory(providers)));
            } catch (SamlFault | CallFailure failure) {
                String problem = failure instanceof SamlFault fault
                        ? source.location() + " is not used, since " + fault.reason()
                        : failure.getMessage();
                LOG.warnf("SAML metadata cannot be refreshed: %s", problem);
                database.execute(Sql.of(
                        "UPDATE saml_metadata SET problem = ?, due_at = ? WHERE source = ?",
                        problem,
                        Instant.now()
                                .plus(
                                        inMemory(source)
                                                        .filter(held ->
                                                                held.all().anyMatch(Provider::isValid))
                                                        .isPresent()
                                                ? AFTER_A_FAILURE
                                                : SOONEST_REFRESH.multipliedBy(2)),
                        keyOf(source)));
            }
        }
    }

    /** It is due again in an hour, or half way to the end of what is valid longest. */
    private long store(Transaction tx, String key, List<Provider> providers) {
        Instant now = Instant.now();
        Duration half = Duration.between(
                        now,
                        providers.stream()
                                .map(Provider::validUntil)
                                .max(Instant::compareTo)
                                .orElse(Provider.NO_END))
                .dividedBy(2);
        int parts = (providers.size() + PROVIDERS_IN_A_PART - 1) / PROVIDERS_IN_A_PART;
        long version = tx.first(
                        Sql.of(
                                "UPDATE saml_metadata SET version = version + 1, parts = ?, problem = NULL, due_at = ? WHERE source = ? RETURNING version",
                                parts,
                                now.plus(Collections.max(
                                        List.of(SOONEST_REFRESH, Collections.min(List.of(USUAL_REFRESH, half))))),
                                key),
                        row -> row.number("version"))
                .orElseThrow();
        tx.execute(Sql.of("DELETE FROM saml_metadata_parts WHERE source = ?", key));
        for (int part = 0; part < parts; part++) {
            List<Provider> some = providers.subList(
                    part * PROVIDERS_IN_A_PART, Math.min(providers.size(), (part + 1) * PROVIDERS_IN_A_PART));
            tx.execute(Sql.of(
                    "INSERT INTO saml_metadata_parts (source, part, sealed) VALUES (?, ?, ?)",
                    key,
                    part,
                    sealer.seal(label(key, version, part), new Part(some))));
        }
        return version;
    }

    /** If the version changes meanwhile, a part is missing, and the next look loads the new one. */
    private void load(MetadataSource source, State state) {
        synchronized (loading) {
            Copy held = copies.get(source);
            if (state.version() == 0 || (held != null && held.version() == state.version())) {
                return;
            }
            String key = keyOf(source);
            List<Part> parts = IntStream.range(0, state.parts())
                    .boxed()
                    .flatMap(part -> readPart(key, state.version(), part).stream())
                    .toList();
            if (parts.size() == state.parts()) {
                copies.put(
                        source,
                        new Copy(
                                state.version(),
                                new Directory(parts.stream()
                                        .flatMap(part -> part.providers().stream())
                                        .toList())));
            }
        }
    }

    private Optional<Part> readPart(String key, long version, int part) {
        return database.first(
                Sql.of(
                        "SELECT sealed FROM saml_metadata JOIN saml_metadata_parts USING (source) WHERE source = ? AND version = ? AND part = ?",
                        key,
                        version,
                        part),
                row -> sealer.open(label(key, version, part), row.bytes("sealed"), Part.class));
    }

    private Optional<State> stateOf(MetadataSource source) {
        return database.first(
                Sql.of(
                        "SELECT version, parts, problem, due_at <= now() AS due FROM saml_metadata WHERE source = ?",
                        keyOf(source)),
                row -> new State(
                        row.number("version"),
                        (int) row.number("parts"),
                        row.optionalText("problem"),
                        row.flag("due")));
    }

    private String keyOf(MetadataSource source) {
        X509Certificate certificate = source.certificate();
        return hashes.of(
                Purposes.SAML_SOURCE,
                source.location() + " "
                        + (certificate == null
                                ? ""
                                : Base64Text.of(certificate.getPublicKey().getEncoded())) + " "
                        + requireNonNullElse(source.entityId(), ""));
    }

    private static String label(String key, long version, int part) {
        return Labels.SAML_METADATA + key + " " + version + " " + part;
    }
}
