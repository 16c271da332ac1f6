package org.amrbroker.registry;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.context.TrustFramework;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.AcrClass;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.registry.body.ClassBody;
import org.amrbroker.registry.body.ClientBody;
import org.amrbroker.registry.body.FrameworkBody;
import org.amrbroker.registry.body.IssuerBody;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.registry.body.Known;
import org.amrbroker.registry.body.Shipped;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Problem;

/** Every rule, both as stored and as read. A set is changed only while it is a private copy. */
final class RuleSet {
    private final NavigableMap<RuleName, Rule> stored = new TreeMap<>();
    private final Map<String, TrustFramework> frameworks = new TreeMap<>();
    private final Map<String, Issuer> issuers = new HashMap<>();
    private final Map<String, AcrClass> classes = new HashMap<>();
    private final Map<String, Client> clients = new HashMap<>();

    private final Map<RuleName, List<Problem>> unreadable = new TreeMap<>();
    private final IssuerBody issuerBody;

    private RuleSet(IssuerBody issuerBody) {
        this.issuerBody = issuerBody;
    }

    static RuleSet ofBuiltIns(IssuerBody issuerBody) {
        RuleSet set = new RuleSet(issuerBody);
        for (TrustFramework framework : TrustFramework.BUILT_IN) {
            ObjectNode body = Json.object().set("levels", Json.array(framework.levels()));
            set.load(Rule.builtIn(Kind.TRUST_FRAMEWORKS, framework.id(), body));
        }
        Shipped.json("acr-classes.json")
                .forEachEntry((id, body) -> set.load(Rule.builtIn(Kind.ACR_CLASSES, id, (ObjectNode) body)));
        return set;
    }

    RuleSet copy() {
        RuleSet copy = new RuleSet(issuerBody);
        copy.unreadable.putAll(unreadable);
        copy.stored.putAll(stored);
        copy.frameworks.putAll(frameworks);
        copy.issuers.putAll(issuers);
        copy.classes.putAll(classes);
        copy.clients.putAll(clients);
        return copy;
    }

    Rules toRules() {
        return new Rules(
                frameworks.values(),
                issuers.values(),
                clients.values(),
                classes.values(),
                new Rules.Unreadable(unreadable(Kind.ISSUERS), unreadable(Kind.CLIENTS)));
    }

    /** The stored rules that have no effect, with their problems. */
    Map<RuleName, List<Problem>> unreadable() {
        return Collections.unmodifiableMap(unreadable);
    }

    Optional<Issuer> issuer(String id) {
        return Optional.ofNullable(issuers.get(id));
    }

    IssuerKind kindOf(ObjectNode issuer) {
        return issuerBody.kindOf(issuer);
    }

    private Set<String> unreadable(Kind kind) {
        return unreadable.keySet().stream()
                .filter(name -> name.kind() == kind)
                .map(RuleName::id)
                .collect(toSet());
    }

    Optional<Rule> find(RuleName name) {
        return Optional.ofNullable(stored.get(name));
    }

    /** By id, beginning after {@code afterId}. */
    Stream<Rule> list(Kind kind, String afterId) {
        return stored.tailMap(new RuleName(kind, afterId), false).values().stream()
                .takeWhile(rule -> rule.name().kind() == kind);
    }

    /** Adds a rule that is new, checking all that it refers to. Returns its problems. */
    List<Problem> admit(Rule rule) {
        // An issuer that was deleted may stay in a client's list, or what GET gave could not be sent back.
        List<String> listed = find(rule.name())
                .map(old -> Json.texts(old.body().path("issuers")))
                .orElse(List.of());
        return put(
                rule,
                new Known(
                        frameworks,
                        id -> issuers.containsKey(id) || listed.contains(id),
                        name -> isProperty(name) || wasNamed(rule, name),
                        false));
    }

    /** Adds a rule that was admitted once. What it referred to then may be gone, which only makes it harder to meet. */
    List<Problem> load(Rule rule) {
        return put(rule, new Known(frameworks, id -> true, name -> true, true));
    }

    void remove(RuleName name) {
        stored.remove(name);
        unreadable.remove(name);
        valuesOf(name.kind()).remove(name.id());
    }

    void retain(Set<RuleName> names) {
        List.copyOf(stored.values()).stream()
                .filter(rule -> !rule.isBuiltIn() && !names.contains(rule.name()))
                .forEach(rule -> remove(rule.name()));
    }

    /** Reads the issuers again after a change to the frameworks. Returns the problems of each that no longer fits. */
    Map<RuleName, List<Problem>> rereadIssuers() {
        Map<RuleName, List<Problem>> broken = new TreeMap<>();
        list(Kind.ISSUERS, "").toList().forEach(rule -> broken.put(rule.name(), load(rule)));
        broken.values().removeIf(List::isEmpty);
        return broken;
    }

    /** A rule with problems is listed but has no effect: such an issuer or client cannot be used. */
    private List<Problem> put(Rule rule, Known known) {
        List<Problem> problems = new ArrayList<>();
        String id = rule.name().id();
        switch (rule.name().kind()) {
            case TRUST_FRAMEWORKS ->
                frameworks.put(id, Members.read(rule.body(), problems, body -> FrameworkBody.read(id, body)));
            case ISSUERS ->
                issuers.put(
                        id,
                        Members.read(
                                issuerBody.filledIn(rule.inForce()),
                                problems,
                                body -> issuerBody.read(id, body, rule.secret(), rule.withdrawals(), known)));
            case ACR_CLASSES ->
                classes.put(
                        id, Members.read(rule.body(), problems, body -> unique(ClassBody.read(id, body, known), body)));
            case CLIENTS ->
                clients.put(
                        id,
                        Members.read(
                                ClientBody.filledIn(rule.inForce()),
                                problems,
                                body -> ClientBody.read(id, body, rule.secret(), known)));
        }
        unreadable.remove(rule.name());
        if (!problems.isEmpty()) {
            remove(rule.name());
            unreadable.put(rule.name(), problems);
        }
        stored.put(rule.name(), rule);
        return problems;
    }

    private AcrClass unique(AcrClass added, Members body) {
        for (AcrClass other : classes.values()) {
            if (!other.id().equals(added.id()) && !Collections.disjoint(other.names(), added.names())) {
                body.refuse(
                        other.names().contains(added.acr()) ? "acr" : "aliases",
                        "already names the class " + other.id());
            }
        }
        return added;
    }

    private boolean isProperty(String name) {
        return Profiles.isDefined(name)
                || issuers.values().stream()
                        .anyMatch(issuer -> issuer.extraProperties().contains(name));
    }

    private boolean wasNamed(Rule rule, String property) {
        return find(rule.name())
                .filter(old -> old.body().path("require").findValue(property) != null)
                .isPresent();
    }

    private Map<String, ?> valuesOf(Kind kind) {
        return switch (kind) {
            case TRUST_FRAMEWORKS -> frameworks;
            case ISSUERS -> issuers;
            case ACR_CLASSES -> classes;
            case CLIENTS -> clients;
        };
    }
}
