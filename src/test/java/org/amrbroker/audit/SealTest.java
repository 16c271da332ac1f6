package org.amrbroker.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.amrbroker.core.json.Json;
import org.junit.jupiter.api.Test;

class SealTest {
    /** Stored seals rest on this text, so it never changes. */
    @Test
    void theHashedTextIsPinned() {
        ObjectNode row = Json.parseStored("""
                {"txn": "t", "reason": "é", "error": null, "told": {"amr": ["pwd"], "acr": "gold"}, "properties": {"n": [1.50, 1e3, true, null]}}""");
        Seal seal = new Seal("L", "W").with(List.of(row), (purpose, text) -> purpose + ": " + text);
        assertThat(seal.lasting()).isEqualTo("record: lasting L{4:told{3:amr[3:pwd]}3:txn1:t}");
        assertThat(seal.whole())
                .isEqualTo(
                        "record: whole W{10:properties{1:n[=1.5;=1E+3;=true;=null;]}6:reason1:é4:told{3:acr4:gold3:amr[3:pwd]}3:txn1:t}");
    }
}
