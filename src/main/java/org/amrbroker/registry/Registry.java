package org.amrbroker.registry;

import io.quarkus.runtime.Startup;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.database.EntityTransactions;
import org.amrbroker.database.Revisions;
import org.amrbroker.registry.member.Problem;
import org.jboss.logging.Logger;

/** The operator's rules. Reading takes no query: a snapshot is swapped whenever any replica stores a change. */
@Startup
@Singleton
public final class Registry {
    private static final Logger LOG = Logger.getLogger(Registry.class);

    private record Snapshot(long revision, RuleSet set, Rules rules) {
        static Snapshot of(long revision, RuleSet set) {
            return new Snapshot(revision, set, set.toRules());
        }
    }

    private record Result(Snapshot snapshot, Edited edited) {}

    private final EntityTransactions transactions;
    private final Revisions revisions;
    private final RuleSecrets secrets;
    private final Event<Change> events;
    private final Event<Edited> edits;
    private volatile Snapshot snapshot;

    Registry(
            EntityTransactions transactions,
            Revisions revisions,
            RuleSecrets secrets,
            RuleSchemas schemas,
            Event<Change> events,
            Event<Edited> edits) {
        snapshot = Snapshot.of(0, RuleSet.ofBuiltIns(schemas.issuers()));
        this.transactions = transactions;
        this.revisions = revisions;
        this.secrets = secrets;
        this.events = events;
        this.edits = edits;
        reload();
        revisions.watch(Revisions.Topic.RULES, stored -> {
            if (stored != snapshot.revision()) {
                reload();
            }
        });
    }

    public Rules rules() {
        return snapshot.rules();
    }

    public Optional<Rule> find(RuleName name) {
        return snapshot.set().find(name);
    }

    /** By id, beginning after {@code afterId}. */
    public Stream<Rule> list(Kind kind, String afterId) {
        return snapshot.set().list(kind, afterId);
    }

    /** The stored rules that have no effect, with their problems. */
    public Map<RuleName, List<Problem>> unreadable() {
        return snapshot.set().unreadable();
    }

    /** Makes all the edits in one transaction, or throws {@link RefusedEdit} and makes none. */
    public synchronized Edited apply(List<Edit> wanted, String actor) {
        Result result = transactions.call(() -> store(edit(wanted, actor)));
        snapshot = result.snapshot();
        return result.edited();
    }

    public Change apply(Edit edit, String actor) {
        return apply(List.of(edit), actor).changes().get(0);
    }

    /** What {@link #apply} would do. */
    public synchronized Edited preview(List<Edit> wanted) {
        return transactions.call(() -> edit(wanted, "")).edited();
    }

    private Result edit(List<Edit> wanted, String actor) {
        catchUp();
        RuleSet set = snapshot.set().copy();
        long revision = snapshot.revision() + 1;
        List<Change> changes = new Editor(set, secrets, revision, actor).apply(wanted);
        Snapshot after = Snapshot.of(revision, set);
        return new Result(after, new Edited(snapshot.rules(), after.rules(), changes, set.unreadable()));
    }

    private Result store(Result result) {
        List<Change> real = result.edited().changes().stream()
                .filter(change -> change.effect() != Change.Effect.UNCHANGED)
                .toList();
        if (real.isEmpty()) {
            return new Result(snapshot, result.edited());
        }
        real.forEach(RuleEntity::store);
        real.forEach(events::fire);
        edits.fire(result.edited());
        revisions.set(Revisions.Topic.RULES, result.snapshot().revision());
        return result;
    }

    private synchronized void reload() {
        transactions.run(this::catchUp);
    }

    /** Takes the writers' lock, so that what it reads is one whole revision. */
    private void catchUp() {
        long revision = revisions.lock(Revisions.Topic.RULES);
        if (revision == snapshot.revision()) {
            return;
        }
        // A lower revision means that the database was restored from a backup.
        List<Rule> changed = RuleEntity.changedSince(revision < snapshot.revision() ? 0 : snapshot.revision()).stream()
                .sorted(Comparator.comparing(Rule::name))
                .toList();
        RuleSet set = snapshot.set().copy();
        set.retain(RuleEntity.names());
        changed.forEach(rule -> set.remove(rule.name()));
        changed.forEach(rule -> report(rule.name(), set.load(rule)));
        if (changed.stream().anyMatch(rule -> rule.name().kind() == Kind.TRUST_FRAMEWORKS)) {
            set.rereadIssuers().forEach(Registry::report);
        }
        snapshot = Snapshot.of(revision, set);
    }

    private static void report(RuleName name, List<Problem> problems) {
        if (!problems.isEmpty()) {
            LOG.errorf("The stored rule %s has no effect until it is mended: %s", name.path(), problems);
        }
    }
}
