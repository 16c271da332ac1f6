package org.amrbroker.registry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Withdrawals;
import org.amrbroker.keys.Randoms;
import org.amrbroker.registry.body.ClientBody;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.registry.body.Presets;
import org.amrbroker.registry.member.Problem;
import org.jspecify.annotations.Nullable;

/** Makes edits in a copy of the rule set, and refuses the first that would leave it unsound. */
final class Editor {

    private static final int MAX_SECRET_LENGTH = 8192;

    /** {@code member} is where a body of this kind may hold a secret. */
    private record SecretPolicy(Optional<String> member, boolean needed, boolean keepsStored) {}

    private final RuleSet set;
    private final RuleSecrets secrets;
    private final long revision;
    private final String actor;

    Editor(RuleSet set, RuleSecrets secrets, long revision, String actor) {
        this.set = set;
        this.secrets = secrets;
        this.revision = revision;
        this.actor = actor;
    }

    List<Change> apply(List<Edit> edits) {
        List<Change> changes = edits.stream()
                .sorted(Comparator.comparing(Edit::name))
                .map(this::apply)
                .toList();
        changes.stream()
                .filter(change ->
                        change.name().kind() == Kind.TRUST_FRAMEWORKS && change.effect() != Change.Effect.UNCHANGED)
                .findFirst()
                .ifPresent(this::requireIssuersStillFit);
        return changes;
    }

    private Change apply(Edit edit) {
        RuleName name = edit.name();
        Optional<Rule> before = set.find(name);
        if (!edit.precondition().test(before)) {
            throw new RefusedEdit(RefusedEdit.Reason.PRECONDITION_FAILED, name, "it has changed since it was read");
        }
        Change change;
        if (edit.action() instanceof Edit.Put put) {
            change = put(name, put.body().deepCopy(), before.orElse(null));
        } else {
            Rule stored = before.orElseThrow(
                    () -> new RefusedEdit(RefusedEdit.Reason.NO_SUCH_RULE, name, "there is no such rule"));
            change = edit.action() instanceof Edit.Suspend suspend
                    ? suspend(stored, suspend.suspended())
                    : edit.action() instanceof Edit.NewSecret renewal
                            ? newSecret(stored, renewal.secret(), renewal.keepOldFor())
                            : delete(stored);
        }
        if (before.filter(Rule::isBuiltIn).isPresent() && change.effect() != Change.Effect.UNCHANGED) {
            throw new RefusedEdit(RefusedEdit.Reason.CONFLICT, name, "it is built in, and cannot be changed");
        }
        return change;
    }

    private Change delete(Rule gone) {
        set.remove(gone.name());
        return new Change(gone.name(), gone, null, null, actor);
    }

    private Change suspend(Rule before, boolean suspended) {
        if (before.name().kind() != Kind.ISSUERS && before.name().kind() != Kind.CLIENTS) {
            throw new RefusedEdit(
                    RefusedEdit.Reason.CONFLICT, before.name(), "only an issuer or a client can be suspended");
        }
        Rule after = before.suspended() == suspended
                ? before
                : admit(
                        new Rule(
                                before.name(),
                                before.body(),
                                before.secret(),
                                revision,
                                Withdrawals.NONE,
                                suspended,
                                before.shortSecret()),
                        before,
                        new ArrayList<>());
        return new Change(before.name(), before, after, null, actor);
    }

    private Change newSecret(Rule before, String made, Duration keepOldFor) {
        String stored = before.secret();
        if (before.name().kind() != Kind.CLIENTS || stored == null) {
            throw new RefusedEdit(RefusedEdit.Reason.CONFLICT, before.name(), "it is not a client that uses a secret");
        }
        if (secrets.protect(before.name(), made, stored).equals(stored)) {
            return new Change(before.name(), before, before, made, actor);
        }
        Rule after = new Rule(
                before.name(),
                before.body(),
                secrets.beside(stored, before.name(), made, keepOldFor),
                revision,
                Withdrawals.NONE,
                before.suspended(),
                false);
        return new Change(before.name(), before, admit(after, before, new ArrayList<>()), made, actor);
    }

    private Change put(RuleName name, ObjectNode body, @Nullable Rule before) {
        List<Problem> problems = new ArrayList<>();
        takeId(name, body, problems);
        boolean suspended = before != null && before.suspended();
        // What GET gave may be sent back, but a body neither starts nor ends a suspension.
        if (requireNonNullElse(body.remove(Rule.SUSPENDED), BooleanNode.FALSE).asBoolean(true) && !suspended) {
            problems.add(new Problem(Rule.SUSPENDED, "is not set by a body; use PUT /" + name.path() + "/suspension"));
        }
        SecretPolicy policy = secretPolicy(name.kind(), body, before);
        String given = policy.member()
                .map(member -> takeSecret(member, body, problems))
                .orElse(null);
        String kept = before != null && policy.keepsStored() ? before.secret() : null;
        String made = policy.needed() && name.kind() == Kind.CLIENTS && given == null && kept == null
                ? Randoms.text(32)
                : null;
        String plain = given == null ? made : given;
        String secret = !policy.needed() ? null : plain == null ? kept : secrets.protect(name, plain, kept);
        boolean guessable = name.kind() == Kind.CLIENTS
                && secret != null
                && (plain == null
                        ? before != null && before.shortSecret()
                        : plain.length() < Rule.SHORTEST_GOOD_SECRET);
        boolean same = before != null && before.body().equals(body) && Objects.equals(before.secret(), secret);
        Rule after = admit(
                same
                        ? requireNonNull(before)
                        : new Rule(name, body, secret, revision, Withdrawals.NONE, suspended, guessable),
                before,
                problems);
        return new Change(name, before, after, made, actor);
    }

    /** An issuer's withdrawals follow from how it reads before and after. */
    private Rule admit(Rule rule, @Nullable Rule before, List<Problem> problems) {
        String id = rule.name().id();
        Issuer earlier = set.issuer(id).orElse(null);
        problems.addAll(set.admit(rule));
        if (!problems.isEmpty()) {
            throw new RefusedEdit(
                    RefusedEdit.Reason.BAD_BODY,
                    rule.name(),
                    problems.stream().limit(Problem.MAX_LISTED).toList());
        }
        if (rule.equals(before) || rule.name().kind() != Kind.ISSUERS) {
            return rule;
        }
        Issuer now = set.issuer(id).orElseThrow();
        // Mending a rule that this release could not read withdraws nothing, if it is the same issuer and was in force.
        boolean mended = earlier == null
                && before != null
                && now.enabled()
                && before.inForce().path("enabled").asBoolean(true)
                && Stream.of("issuer", "subject_claim", "tenants")
                        .allMatch(member ->
                                before.body().path(member).equals(rule.body().path(member)));
        Rule marked = new Rule(
                rule.name(),
                rule.body(),
                rule.secret(),
                revision,
                mended ? requireNonNull(before).withdrawals() : Withdrawals.between(earlier, now, revision),
                rule.suspended(),
                false);
        set.load(marked);
        return marked;
    }

    private SecretPolicy secretPolicy(Kind kind, ObjectNode body, @Nullable Rule before) {
        if (kind == Kind.CLIENTS) {
            return new SecretPolicy(Optional.of(ClientBody.secretName()), ClientBody.needsSecret(body), true);
        }
        if (kind != Kind.ISSUERS) {
            return new SecretPolicy(Optional.empty(), false, false);
        }
        ObjectNode filled = Presets.filledIn(body);
        IssuerKind issuer = set.kindOf(filled);
        boolean keeps = Optional.ofNullable(before)
                .map(old -> Presets.filledIn(old.body()))
                .filter(old -> set.kindOf(old).equals(issuer) && issuer.keepsSecret(old, filled))
                .isPresent();
        return new SecretPolicy(issuer.shape().secret(), issuer.needsSecret(filled), keeps);
    }

    private static void takeId(RuleName name, ObjectNode body, List<Problem> problems) {
        JsonNode id = body.remove("id");
        if (!RuleName.isId(name.id())) {
            problems.add(
                    new Problem("id", "must be 1 to 128 letters, digits or ._~:@- and begin with a letter or digit"));
        } else if (id != null && !name.id().equals(id.textValue())) {
            problems.add(new Problem("id", "must be the id in the path"));
        }
    }

    private static @Nullable String takeSecret(String member, ObjectNode body, List<Problem> problems) {
        JsonNode given = body.remove(member);
        if (given == null || given.isNull()) {
            return null;
        }
        String secret = given.isTextual() && given.textValue().length() <= MAX_SECRET_LENGTH && Json.isSound(given)
                ? Text.unpadded(given.textValue())
                : "";
        if (secret.isEmpty()) {
            problems.add(new Problem(member, "must be a string of 1 to " + MAX_SECRET_LENGTH + " characters"));
        }
        return secret;
    }

    private void requireIssuersStillFit(Change framework) {
        set.rereadIssuers().forEach((issuer, problems) -> {
            throw new RefusedEdit(
                    RefusedEdit.Reason.CONFLICT, framework.name(), issuer.path() + " rests on it: " + problems.get(0));
        });
    }
}
