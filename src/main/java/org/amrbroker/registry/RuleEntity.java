package org.amrbroker.registry;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Withdrawals;
import org.jspecify.annotations.Nullable;

/** A row of {@code rules}. */
@Entity
@Table(name = "rules")
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
class RuleEntity extends PanacheEntityBase {
    @Id
    String path;

    String body;

    @Nullable
    String secret;

    long revision;

    @Nullable
    String withdrawals;

    boolean suspended;

    @Column(name = "short_secret")
    boolean shortSecret;

    static List<Rule> changedSince(long revision) {
        return RuleEntity.<RuleEntity>list("revision > ?1", revision).stream()
                .flatMap(row -> RuleName.ofPath(row.path).map(row::toRule).stream())
                .toList();
    }

    static Set<RuleName> names() {
        return getEntityManager()
                .createQuery("select path from RuleEntity", String.class)
                .getResultStream()
                .flatMap(path -> RuleName.ofPath(path).stream())
                .collect(toSet());
    }

    static void store(Change change) {
        Rule rule = change.after();
        if (rule == null) {
            deleteById(change.name().path());
            return;
        }
        RuleEntity row =
                RuleEntity.<RuleEntity>findByIdOptional(rule.name().path()).orElseGet(RuleEntity::new);
        row.path = rule.name().path();
        row.body = rule.body().toString();
        row.secret = rule.secret();
        row.revision = rule.revision();
        row.withdrawals = rule.withdrawals().equals(Withdrawals.NONE) ? null : textOf(rule.withdrawals());
        row.suspended = rule.suspended();
        row.shortSecret = rule.shortSecret();
        row.persist();
    }

    private Rule toRule(RuleName name) {
        return new Rule(
                name,
                Json.parseStored(body),
                secret,
                revision,
                withdrawals == null ? Withdrawals.NONE : withdrawalsIn(withdrawals),
                suspended,
                shortSecret);
    }

    private static String textOf(Withdrawals withdrawals) {
        ObjectNode json = Json.object().put("whole", withdrawals.whole());
        withdrawals.tenants().forEach(json.putObject("tenants")::put);
        return json.toString();
    }

    private static Withdrawals withdrawalsIn(String text) {
        ObjectNode json = Json.parseStored(text);
        return new Withdrawals(
                json.path("whole").asLong(),
                json.path("tenants")
                        .propertyStream()
                        .collect(toMap(
                                Map.Entry::getKey, tenant -> tenant.getValue().asLong())));
    }
}
