package org.amrbroker.grant;

import static java.util.stream.Collectors.toMap;
import static org.amrbroker.oauth.OAuthError.Code.ACCESS_DENIED;
import static org.amrbroker.oauth.OAuthError.Code.INVALID_GRANT;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.database.Transaction;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.Sealer;
import org.amrbroker.keys.Ticket;
import org.amrbroker.keys.Tickets;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** Stores the requests of devices (RFC 8628) until a person has decided and the device has asked. */
@Singleton
public final class DeviceCodes {
    public static final Duration LIFETIME = Duration.ofMinutes(10);
    public static final Duration INTERVAL = Duration.ofSeconds(5);

    /** RFC 8628 6.1. With no vowels, a code spells no word. */
    private static final String LETTERS = "BCDFGHJKLMNPQRSTVWXZ";

    private static final int LENGTH = 8;

    /** A device's timer may fire a little early. */
    private static final String POLL = """
                        UPDATE device_requests polled SET polled_at = now() FROM device_requests earlier
            WHERE polled.id = ? AND polled.client_id = ? AND earlier.id = polled.id
            RETURNING polled.decided, polled.txn, earlier.polled_at > now() - interval '4 seconds' AS early""";

    private record State(boolean decided, @Nullable UUID txn, boolean early) {}

    private final Database database;
    private final Grants grants;
    private final Tickets tickets;
    private final KeyedHashes hashes;
    private final Sealer sealer;

    DeviceCodes(Database database, Grants grants, Tickets tickets, KeyedHashes hashes, Sealer sealer) {
        this.database = database;
        this.grants = grants;
        this.tickets = tickets;
        this.hashes = hashes;
        this.sealer = sealer;
    }

    /** Such as {@code WDJB-MJHT}. */
    public static String newUserCode() {
        BigInteger random = new BigInteger(1, Randoms.bytes(16));
        StringBuilder code = new StringBuilder();
        for (BigInteger base = BigInteger.valueOf(LETTERS.length());
                code.length() < LENGTH;
                random = random.divide(base)) {
            code.append(LETTERS.charAt(random.mod(base).intValue()));
        }
        return code.insert(LENGTH / 2, '-').toString();
    }

    /** Gives the device code. Empty if the request's user code is in use. */
    public Optional<String> add(AuthorizationRequest request) {
        Ticket ticket = Ticket.of(UUID.randomUUID(), Instant.now().plus(LIFETIME));
        ObjectNode parameters = Json.object();
        request.parameters().toMap().forEach(parameters::put);
        int added = database.execute(Sql.of(
                "INSERT INTO device_requests (id, user_code, client_id, sealed, expires_at) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                ticket.id(),
                hashOf(request.userCode().orElseThrow()),
                request.client().id(),
                sealer.seal(Labels.DEVICE_REQUEST + ticket.id(), parameters),
                ticket.expires()));
        return added == 0 ? Optional.empty() : Optional.of(tickets.write(Purposes.DEVICE_CODE, ticket));
    }

    /** The parameters of the request that waits under this code. */
    public Optional<Parameters> find(String typed) {
        return database.first(
                Sql.of(
                        "SELECT id, sealed FROM device_requests WHERE user_code = ? AND NOT decided AND expires_at > ?",
                        hashOf(typed),
                        Instant.now()),
                row -> Parameters.of(
                        sealer.open(Labels.DEVICE_REQUEST + row.uuid("id"), row.bytes("sealed"), ObjectNode.class)
                                .propertyStream()
                                .collect(toMap(
                                        Map.Entry::getKey,
                                        parameter -> parameter.getValue().asText()))));
    }

    /** Lets the device in by this sign-in, or with none turns it away. Gives when its code ends, unless it was decided or has ended. */
    public Optional<Instant> decide(Transaction tx, AuthorizationRequest request, @Nullable UUID txn) {
        return tx.first(
                Sql.of(
                        "UPDATE device_requests SET decided = true, txn = ? WHERE user_code = ? AND client_id = ? AND NOT decided AND expires_at > ? RETURNING expires_at",
                        txn,
                        hashOf(request.userCode().orElseThrow()),
                        request.client().id(),
                        Instant.now()),
                row -> row.time("expires_at"));
    }

    /** RFC 8628 3.5. */
    public Access redeem(TokenRequest request) {
        request.require(GrantType.DEVICE);
        Ticket ticket = tickets.read(Purposes.DEVICE_CODE, request.require("device_code"))
                .orElseThrow(() -> INVALID_GRANT.because("this is not a device code of this broker"));
        if (!ticket.isLive()) {
            throw OAuthError.Code.EXPIRED_TOKEN.because("the device code has expired");
        }
        State state = database.first(
                        Sql.of(POLL, ticket.id(), request.client().id()),
                        row -> new State(row.flag("decided"), row.optionalUuid("txn"), row.flag("early")))
                .orElseThrow(() -> INVALID_GRANT.because("the device code is for another client"));
        if (!state.decided()) {
            throw state.early()
                    ? OAuthError.Code.SLOW_DOWN.because("wait for the interval between requests")
                    : OAuthError.Code.AUTHORIZATION_PENDING.because("the person has not decided yet");
        }
        UUID txn = Optional.ofNullable(state.txn()).orElseThrow(() -> ACCESS_DENIED.because("the sign-in was refused"));
        return database.transaction(tx -> grants.redeem(
                                tx, Ticket.of(txn, ticket.expires()), request.client(), Duration.ZERO)
                        .map(redeemed -> Access.of(
                                redeemed, redeemed.used().grant().snapshot().scopes(), request)))
                .orElseThrow(() -> INVALID_GRANT.because("the device code was used, or its grant has ended"));
    }

    /** Without case, spaces or dashes. */
    private String hashOf(String code) {
        return hashes.of(
                Purposes.USER_CODE, code.replaceAll("[\\s\\p{Z}\\p{Pd}]", "").toUpperCase(Locale.ROOT));
    }
}
