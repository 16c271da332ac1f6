package org.amrbroker.admin.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Json;
import org.amrbroker.load.MadeUpHistory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Twenty partitions, one of which is missing, so that its rows are in the default one. */
class SearchAcrossPartitionsIT {
    @AutoClose
    static final Broker BROKER = new Broker().env("BROKER_HISTORY_LIFETIME", "500d");

    @BeforeAll
    static void fill() {
        BROKER.database().migrateTo("latest");
        MadeUpHistory.fill(BROKER.database(), 3000);
        MadeUpHistory.spread(BROKER.database());
        BROKER.database().update("""
                TRUNCATE pending_sign_ins; ALTER TABLE sign_ins DETACH PARTITION sign_ins_200;
                INSERT INTO sign_ins TABLE sign_ins_200; DROP TABLE sign_ins_200""");
        BROKER.start();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            outcome=denied                     | outcome = 'denied'
            outcome=issued&since=EARLY&until=LATE | outcome = 'issued' AND started_at >= 'EARLY 00:00Z' AND started_at < 'LATE 00:00Z'
            client_id=client-0                 | client_id = 'client-0'
            client_id=retired-client&outcome=denied | client_id = 'retired-client' AND outcome = 'denied'
            client_id=client-0&outcome=issued  | client_id = 'client-0' AND outcome = 'issued'
            client_id=client-0&issuer=second-1 | client_id = 'client-0' AND 'second-1' = ANY (issuers)
            issuer=home-1                      | 'home-1' = ANY (issuers)
            """)
    void thePagesOfASearchAddUpToThePlainQuery(String search, String condition) {
        List<String> found = new ArrayList<>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = BROKER.admin().get("/sign-ins?" + dated(search) + "&limit=37&cursor=" + cursor);
            found.addAll(Json.texts(page.path("items"), "/txn"));
            cursor = page.required("next").textValue();
        }
        assertThat(found)
                .hasSizeGreaterThan(20)
                .isEqualTo(BROKER.database()
                        .query("SELECT txn FROM sign_ins WHERE " + dated(condition) + " ORDER BY txn DESC"));
    }

    private static String dated(String text) {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        return text.replace("EARLY", today.minusDays(230).toString())
                .replace("LATE", today.minusDays(150).toString());
    }
}
