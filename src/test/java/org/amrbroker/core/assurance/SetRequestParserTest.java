package org.amrbroker.core.assurance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Table;
import org.amrbroker.core.requirement.MalformedRequest;
import org.amrbroker.core.requirement.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetRequestParserTest {
    @Table("""
            null                                                                               |
            []                                                                                 |
            [{verification: {}, claims: {name: null}}, 'name']                                 | [1]
            {verification: {}, claims: {}}                                                     | .claims
            {verification: {}, claims: null}                                                   | .claims
            {claims: {name: null}}                                                             | .verification
            {verification: {trust_framework: 'aml'}, claims: {name: null}}                     | .verification.trust_framework
            {verification: {time: {max_age: 'a day'}}, claims: {name: null}}                   | .verification.time.max_age
            {verification: {evidence: []}, claims: {name: null}}                               | .verification.evidence
            {verification: {evidence: [{method: null}]}, claims: {name: null}}                 | .verification.evidence[0].type
            {verification: {evidence: [{type: {values: ['qes']}}]}, claims: {name: null}}      | .verification.evidence[0].type
            {verification: {}, claims: {name: true}}                                           | .claims.name
            {verification: {}, claims: {name: {purpose: 7}}}                                   | .claims.name.purpose
            {verification: {}, claims: {'na\\u0000me': null}}                                  | .claims.na?me
            """)
    void aMalformedRequestIsRefusedWithItsPlace(String request, String place) {
        assertThatThrownBy(() -> parse(request))
                .isInstanceOf(MalformedRequest.class)
                .hasMessageStartingWith("v" + place + " ");
    }

    @ParameterizedTest
    @CsvSource({"2, false", "3, true", "300, true", "301, false"})
    void aPurposeHas3To300Characters(int length, boolean allowed) {
        String purpose = "🔑".repeat(length);
        String request = "{verification: {}, claims: {name: {purpose: '" + purpose + "'}}}";

        if (allowed) {
            assertThat(parse(request).get(0).purposesOf("name")).containsExactly(purpose);
        } else {
            assertThatThrownBy(() -> parse(request)).hasMessageContaining("3 to 300 characters");
        }
    }

    @Test
    void aNestedPurposeIsKeptForTheConsentPage() {
        SetRequest request = parse("""
                {verification: {evidence: [{type: {value: 'qes'}, issuer: {purpose: 'For our records'}}]},
                 claims: {address: {purpose: 'To write to you', country: {purpose: 'For tax'}}}}""").get(0);

        assertThat(request.purposesOf("address")).containsExactly("To write to you", "For tax");
        assertThat(request.purposesOfVerification()).containsExactly("For our records");
    }

    @Test
    void depthAndTheNumberOfFiltersAreLimited() {
        String deep = "{verification: {}, claims: " + "{a: ".repeat(17) + "null" + "}".repeat(18);
        String many = Collections.nCopies(129, "{verification: {}, claims: {name: null}}")
                .toString();

        assertThatThrownBy(() -> parse(deep)).hasMessageContaining("limit of 16");
        assertThatThrownBy(() -> parse(many)).hasMessageContaining("limit of 128");
    }

    @Test
    void anIssuerIsAskedForWhatTheClientAskedAndNoMore() {
        String request = """
                {verification: {trust_framework: {values: ['aml', 'eid']}, time: {max_age: 60},
                   evidence: [{type: {value: 'id_document'}, document: {type: null}}]},
                 claims: {name: {essential: true, purpose: 'To greet you'}, address: {country: null}}}""";

        assertThat(parse(request).get(0).toJson())
                .hasToString(Samples.json(request).toString());
    }

    private static List<SetRequest> parse(String request) {
        return SetRequestParser.parse(Samples.json(request), Place.root("v"));
    }
}
