package org.amrbroker.grant;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.core.trust.Withdrawals;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Edited;
import org.amrbroker.registry.Kind;

/**
 * What an edit of the rules means for stored grants.
 *
 * @param withdrawn those whose grants all end
 * @param changed those whose grants must be judged again
 */
record RuleEffects(Rules before, Rules after, Parties withdrawn, Parties changed) {
    /** The ids of some clients and some issuers. */
    record Parties(Set<String> clients, Set<String> issuers) {
        boolean isEmpty() {
            return clients.isEmpty() && issuers.isEmpty();
        }
    }

    static RuleEffects of(Edited edited) {
        RuleEffects effects = new RuleEffects(
                edited.before(),
                edited.after(),
                new Parties(new TreeSet<>(), new TreeSet<>()),
                new Parties(new TreeSet<>(), new TreeSet<>()));
        for (Change change : edited.changes()) {
            if (change.effect() != Change.Effect.UNCHANGED && change.name().kind() == Kind.CLIENTS) {
                effects.addClient(change.name().id(), change.effect());
            } else if (change.effect() != Change.Effect.UNCHANGED
                    && change.name().kind() == Kind.ISSUERS) {
                effects.addIssuer(
                        change.name().id(),
                        change.effect(),
                        change.before() == null
                                ? Withdrawals.NONE
                                : change.before().withdrawals());
            }
        }
        return effects;
    }

    boolean isEmpty() {
        return withdrawn.isEmpty() && changed.isEmpty();
    }

    /** One that the earlier rules had ended, but that a lagging replica had stored, must not come back either. */
    boolean ends(Grant grant) {
        return Standing.of(grant, after) == Standing.ENDED
                || Standing.of(grant, before) == Standing.ENDED
                || (grant.snapshot().counted() == null && grant.account() != null && mayOverstate(grant));
    }

    private void addClient(String id, Change.Effect effect) {
        Client old = before.client(id).orElse(null);
        Client now = after.client(id).orElse(null);
        if (old != null && now != null) {
            if (!old.rights().equals(now.rights())
                    || !old.policy().require().equals(now.policy().require())
                    || !Objects.equals(old.policy().issuers(), now.policy().issuers())) {
                changed.clients().add(id);
            }
        } else if (now != null && before.unreadable().clients().contains(id)) {
            changed.clients().add(id);
        } else if (effect != Change.Effect.CREATED) {
            withdrawn.clients().add(id);
        }
    }

    private void addIssuer(String id, Change.Effect effect, Withdrawals stored) {
        Issuer old = before.issuer(id).orElse(null);
        Issuer now = after.issuer(id).orElse(null);
        if (old != null
                && now != null
                && old.withdrawals().whole() == now.withdrawals().whole()) {
            if (!old.methods().equals(now.methods()) || !isReadAlike(old, now)) {
                changed.issuers().add(id);
            }
        } else if (now != null
                && before.unreadable().issuers().contains(id)
                && now.withdrawals().equals(stored)) {
            changed.issuers().add(id);
        } else if (effect != Change.Effect.CREATED) {
            withdrawn.issuers().add(id);
        }
    }

    /** A grant of release 1.0 has only its {@code amr} to be judged by. Where that cannot tell, it ends. */
    private boolean mayOverstate(Grant grant) {
        List<String> amr = Json.texts(grant.snapshot().claims().context().path("amr"));
        Tree<Need> require = after.client(grant.clientId())
                .map(client -> client.policy().require())
                .orElseGet(Tree::nothing);
        boolean stillRequired = before.client(grant.clientId())
                .filter(client -> client.policy().require().equals(require))
                .isPresent();
        boolean met = require.holds(need ->
                amr.stream().anyMatch(need::isAbout) && need.conditions().holds(condition -> !condition.binds()));
        return !(stillRequired || met)
                || grant.issuers().stream()
                        .anyMatch(id -> before.issuer(id)
                                .flatMap(old -> after.issuer(id)
                                        .filter(now -> !isReadAlike(old, now)
                                                || amr.stream()
                                                        .anyMatch(method ->
                                                                old.methods().containsKey(method)
                                                                        && !old.methods()
                                                                                .get(method)
                                                                                .equals(now.methods()
                                                                                        .get(method)))))
                                .isPresent());
    }

    private static boolean isReadAlike(Issuer old, Issuer now) {
        return old.vocabulary().equals(now.vocabulary())
                && now.relays().containsAll(old.relays())
                && now.extraProperties().containsAll(old.extraProperties())
                && old.protocol().estimatesTimes() == now.protocol().estimatesTimes()
                && old.protocol().tenants().isEmpty()
                        == now.protocol().tenants().isEmpty()
                && old.withdrawals().equals(now.withdrawals());
    }
}
