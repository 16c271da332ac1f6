package org.amrbroker.logout;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Sessions;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.database.Database;
import org.amrbroker.database.RefusedStatements;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.SigningKeys;
import org.amrbroker.oauth.Pseudonyms;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.Outbound;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.RuleName;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;
import org.jboss.logging.Logger;

/** Sends logout tokens until each is accepted, for a day at most. Nothing waits for a client. */
@Singleton
final class Deliveries {
    private static final Logger LOG = Logger.getLogger(Deliveries.class);
    static final Duration GIVE_UP_AFTER = Duration.ofDays(1);
    private static final Duration TOKEN_LIFETIME = Duration.ofMinutes(2);

    /** Taking a delivery sets its next try, so a crash loses none. The first wait outlasts a call; the last is an hour. */
    private static final String TAKE_DUE = """
            UPDATE logout_deliveries
            SET attempts = attempts + 1, due_at = now() + interval '6 seconds' * least(2 ^ attempts, 600)
            WHERE (session, client_id) IN (
              SELECT session, client_id FROM logout_deliveries WHERE due_at <= now() AND expires_at > now()
              ORDER BY due_at LIMIT 200 FOR UPDATE SKIP LOCKED)
            RETURNING client_id, session, account""";

    private record Delivery(String clientId, UUID session, UUID account) {}

    private final Database database;
    private final Registry registry;
    private final Outbound outbound;
    private final SigningKeys keys;
    private final Pseudonyms pseudonyms;
    private final Site site;
    private final RefusedStatements refused;

    Deliveries(
            Database database,
            Registry registry,
            Outbound outbound,
            SigningKeys keys,
            Pseudonyms pseudonyms,
            Site site,
            RefusedStatements refused) {
        this.refused = refused;
        this.database = database;
        this.registry = registry;
        this.outbound = outbound;
        this.keys = keys;
        this.pseudonyms = pseudonyms;
        this.site = site;
    }

    void queue(Transaction tx, List<Sessions.Ended> ended) {
        if (store(tx, ended) > 0) {
            tx.afterCommit(this::sendDue);
        }
    }

    /** Leaves the sending to the next scheduled run. */
    int store(Transaction tx, List<Sessions.Ended> ended) {
        List<Delivery> deliveries = ended.stream()
                .flatMap(session ->
                        session.clients().stream().map(client -> new Delivery(client, session.id(), session.account())))
                .filter(delivery -> recipientOf(delivery).isPresent() || isForAnotherReplica(delivery))
                .toList();
        if (!deliveries.isEmpty()) {
            tx.queue(Sql.of(
                    "INSERT INTO logout_deliveries (client_id, session, account, due_at, expires_at) SELECT *, now(), ? FROM unnest(?::text[], ?::uuid[], ?::uuid[]) ON CONFLICT DO NOTHING",
                    Instant.now().plus(GIVE_UP_AFTER),
                    deliveries.stream().map(Delivery::clientId).toList(),
                    deliveries.stream().map(Delivery::session).toList(),
                    deliveries.stream().map(Delivery::account).toList()));
        }
        return deliveries.size();
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void sendDue() {
        try {
            database
                    .all(
                            Sql.of(TAKE_DUE),
                            row -> new Delivery(row.text("client_id"), row.uuid("session"), row.uuid("account")))
                    .stream()
                    .filter(delivery -> !isForAnotherReplica(delivery))
                    .forEach(delivery -> recipientOf(delivery)
                            .ifPresentOrElse(client -> send(delivery, client), () -> remove(delivery)));
        } catch (RuntimeException e) {
            if (!refused.report(e)) {
                throw e;
            }
        }
    }

    /** This release cannot read its client's rule. */
    private boolean isForAnotherReplica(Delivery delivery) {
        return registry.rules().unreadable().clients().contains(delivery.clientId());
    }

    /** A suspended client is told too, since that is how its sessions end. */
    private Optional<Client> recipientOf(Delivery delivery) {
        return registry.rules()
                .anyClient(delivery.clientId())
                .filter(client -> client.enabled()
                        || registry.find(new RuleName(Kind.CLIENTS, client.id()))
                                .filter(Rule::suspended)
                                .isPresent())
                .filter(client -> client.addresses().backchannelLogoutUri() != null);
    }

    private void send(Delivery delivery, Client client) {
        String uri = requireNonNull(client.addresses().backchannelLogoutUri());
        outbound.post(uri, null, new Query().with("logout_token", token(delivery, client)))
                .invoke(reply -> {
                    if (!reply.isSuccess()) {
                        throw new CallFailure(uri, "answered with status " + reply.status());
                    }
                    remove(delivery);
                })
                .subscribe()
                .with(
                        accepted -> {},
                        failure -> LOG.warnf(
                                "The logout token for %s will be sent again. %s", client.id(), failure.getMessage()));
    }

    /** Back-Channel Logout 2.4. */
    private String token(Delivery delivery, Client client) {
        Instant now = Instant.now();
        ObjectNode claims = Json.object()
                .put("iss", site.issuer())
                .put("aud", client.id())
                .put("sub", pseudonyms.subject(client, delivery.account()))
                .put("sid", pseudonyms.sessionId(client.id(), delivery.session()))
                .put("iat", now.getEpochSecond())
                .put("exp", now.plus(TOKEN_LIFETIME).getEpochSecond())
                .put("jti", Randoms.text(16));
        claims.putObject("events").putObject("http://schemas.openid.net/event/backchannel-logout");
        return keys.sign(client.tokens().algorithm(), "logout+jwt", claims);
    }

    private void remove(Delivery delivery) {
        database.execute(Sql.of(
                "DELETE FROM logout_deliveries WHERE session = ? AND client_id = ?",
                delivery.session(),
                delivery.clientId()));
    }
}
