package org.amrbroker.grant;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.amrbroker.account.UpstreamSessions;
import org.amrbroker.database.OwnStatements;
import org.amrbroker.database.Sql;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.amrbroker.keys.Ticket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the stored forms can hold, beyond what a client's members can ask for. */
class RoomInGrantsIT {
    private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");

    @Test
    void anAccessTokenKeepsItsOwnScopesAudiencesKeyAndLifetime() {
        List<String> scopes =
                IntStream.range(0, 40).mapToObj(number -> "api:" + number).toList();
        Grant grant = new Grant(
                UUID.randomUUID(),
                "job",
                null,
                null,
                List.of(),
                new Grant.Snapshot("job", null, scopes, List.of("a:", "b:"), null, null, null, null));
        GrantInUse used = new GrantInUse(grant, null, UpstreamSessions.Check.neverAfter(grant.txn()));
        Access access =
                new Access(used, 1, scopes.subList(35, 40), List.of("b:"), "thumbprint", NOW, NOW.plusSeconds(30));

        assertThat(Access.of(access.toTicket(), used)).isEqualTo(access);
    }

    @Test
    void anOfflineGrantRemembersTheSessionThatItOutlives() {
        try (World world = new World()) {
            Tokens tokens = world.client(world.identity("pwd"))
                    .refreshing()
                    .signIn(Ask.param("scope", "openid offline_access"))
                    .tokens();

            assertThat(world.broker()
                            .database()
                            .query(
                                    "SELECT txn FROM grants JOIN sessions ON id = offline_session WHERE sessions.account = ?::uuid",
                                    tokens.sub()))
                    .containsExactly(tokens.claim("txn"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0 1 1 2, 1 2 - 3",
        "60, 0 1 1 1, 1 2 3 4",
        "60, 0 1 1 2 3 1, 1 2 3 4 5 -",
        "60, 0 1 1 3 2 3, 1 2 3 4 5 -"
    })
    void whileATokenIsReusableEveryTokenThatItGaveWorksOnce(int reuseSeconds, String redeemed, String given)
            throws SQLException {
        UUID txn = UUID.randomUUID();
        Database database = Broker.shared().database();
        database.update(
                "INSERT INTO grants (txn, client_id, issuers, sealed, expires_at) VALUES (?, 'job', '{}', '', now() + interval '1 minute')",
                txn);
        List<String> generations = new ArrayList<>();
        try (Connection connection = database.connect()) {
            for (String generation : redeemed.split(" ", -1)) {
                Sql sql = Grants.redemption(
                        new Ticket(txn, Integer.parseInt(generation), NOW), "job", Duration.ofSeconds(reuseSeconds));
                generations.add(OwnStatements.column(connection, sql, "generation").stream()
                        .findFirst()
                        .orElse("-"));
            }
        }
        database.update("DELETE FROM grants WHERE txn = ?", txn);

        assertThat(String.join(" ", generations)).isEqualTo(given);
    }
}
