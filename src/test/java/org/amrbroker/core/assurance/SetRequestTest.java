package org.amrbroker.core.assurance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.amrbroker.core.disclosure.Disclosure;
import org.amrbroker.core.planner.Step;
import org.junit.jupiter.api.Test;

class SetRequestTest {
    private static final String CHECKED = """
            {trust_framework: 'aml', time: @-1000, verification_process: 'case-7', assurance_level: 'high', evidence: [
              {type: 'id_document', method: 'pipp', verifier: {organization: 'Example Post'},
               document: {type: 'idcard', number: 'X1', issuer: {name: 'Exampleton', country: 'XA'}}},
              {type: 'utility_bill', provider: {name: 'Example Power'}, date: '2026-02-28'},
              {type: 'qes', issuer: 'Example CA', serial_number: '42'},
              {type: 'document', document_details: {type: 'passport', document_number: 'P1'},
               check_details: [{check_method: 'vpip', txn: '1'}, {check_method: 'bvr', txn: '2'}]},
              {type: 'electronic_record', record: {type: 'tax', source: {name: 'Example Revenue'}}}]}""";

    private final Scenario scenario = new Scenario()
            .issuer("gov", "verified_claims: {trust_frameworks: ['aml', 'eid']}")
            .hop("gov", """
                    verified_claims: [
                      {verification: %s,
                       claims: {name: 'Ada', birthdate: '1990-01-02', address: {locality: 'Vila', country: 'XA'}}},
                      {verification: {trust_framework: 'eid'}, claims: {title: 'Dr.', birthdate: '1990-01-02'}}]
                    """.formatted(CHECKED));

    @Table("""
            name: null                                          | name: 'Ada'
            name: {essential: true, purpose: 'To greet you'}    | name: 'Ada'
            name: {note: 'unknown'}                             | name: 'Ada'
            name: null, shoe_size: {essential: true}            | name: 'Ada'
            name: {value: 'Ada'}, birthdate: {value: '2001-01-01'} | name: 'Ada'
            address: null                                       | address: {locality: 'Vila', country: 'XA'}
            address: {country: null}                            | address: {country: 'XA'}
            """)
    void onlyTheClaimsThatWereAskedForAndMatchAreReleased(String asked, String released) {
        assertThat(answer("{verification: {trust_framework: null}, claims: {" + asked + "}}"))
                .isEqualTo(Samples.json("{verification: {trust_framework: 'aml'}, claims: {" + released + "}}"));
    }

    @Table("""
                                                                           |
            trust_framework: {values: ['other', 'aml']}                    |
            time: null, verification_process: null, absent: {essential: true} | time: @-1000, verification_process: 'case-7'
            time: {max_age: 1000}                                          | time: @-1000
            assurance_level: {value: 'high'}                               | assurance_level: 'high'
            evidence: [{type: {value: 'qes'}}]                             | evidence: [{type: 'qes'}]
            evidence: [{type: {value: 'id_document'}, method: null, document: {issuer: {country: null}}}] \
                | evidence: [{type: 'id_document', method: 'pipp', document: {issuer: {country: 'XA'}}}]
            evidence: [{type: {value: 'id_document'}, method: {value: 'pipp'}, document: {type: {values: ['idcard', 'x']}}}] \
                | evidence: [{type: 'id_document', method: 'pipp', document: {type: 'idcard'}}]
            evidence: [{type: {value: 'vouch'}}, {type: {value: 'qes'}, issuer: null}, {type: {value: 'utility_bill'}}] \
                | evidence: [{type: 'utility_bill'}, {type: 'qes', issuer: 'Example CA'}]
            evidence: [{type: {value: 'qes'}, issuer: null}, {type: {value: 'qes'}, serial_number: null}] \
                | evidence: [{type: 'qes', issuer: 'Example CA', serial_number: '42'}]
            evidence: [{type: {value: 'utility_bill'}, date: {max_age: 43201}}] \
                | evidence: [{type: 'utility_bill', date: '2026-02-28'}]
            evidence: [{type: {value: 'document'}, document_details: {type: null}, check_details: [{check_method: {value: 'bvr'}}]}] \
                | evidence: [{type: 'document', document_details: {type: 'passport'}, check_details: [{check_method: 'bvr'}]}]
            evidence: [{type: {value: 'electronic_record'}, record: {source: {name: null}}, check_details: [{txn: null}]}] \
                | evidence: [{type: 'electronic_record', record: {source: {name: 'Example Revenue'}}}]
            """)
    void theVerificationIsCutToTheShapeOfTheRequest(String asked, String released) {
        assertThat(answer("{verification: {" + asked + "}, claims: {name: null}}")
                        .path("verification"))
                .isEqualTo(Samples.members(released).put("trust_framework", "aml"));
    }

    @Table("""
            trust_framework: {value: 'eid'}                                                  | name: null
            trust_framework: {values: ['other']}                                             | name: null
            time: {max_age: 999}                                                             | name: null
            verification_process: {max_age: 999}                                             | name: null
            evidence: [{type: {value: 'vouch'}}]                                             | name: null
            evidence: [{type: {value: 'id_document'}, method: {value: 'sripp'}}]             | name: null
            evidence: [{type: {value: 'id_document'}, document: {type: {value: 'passport'}}}] | name: null
            evidence: [{type: {value: 'utility_bill'}, date: {max_age: 43200}}]              | name: null
            evidence: [{type: {value: 'document'}, check_details: [{check_method: {value: 'kbv'}}]}] | name: null
                                                                                             | name: {value: 'Eve'}
                                                                                             | shoe_size: {essential: true}
            """)
    void anUnmetConstraintLeavesTheSetOutWithNoError(String verification, String claims) {
        assertThat(answer("{verification: {" + verification + "}, claims: {" + claims + "}}")
                        .isMissingNode())
                .isTrue();
        assertThat(scenario.next()).isInstanceOf(Step.AskConsent.class);
    }

    @Test
    void eachRequestOfAnArrayIsAnsweredByItselfWithEverySetThatFits() {
        JsonNode answer = answer("""
                [{verification: {trust_framework: {value: 'other'}}, claims: {name: null}},
                 {verification: {trust_framework: {value: 'eid'}}, claims: {title: null, name: null}},
                 {verification: {trust_framework: {values: ['aml', 'eid']}}, claims: {birthdate: null}}]""");

        assertThat(answer).isEqualTo(Samples.json("""
                [{verification: {trust_framework: 'eid'}, claims: {title: 'Dr.'}},
                 {verification: {trust_framework: 'aml'}, claims: {birthdate: '1990-01-02'}},
                 {verification: {trust_framework: 'eid'}, claims: {birthdate: '1990-01-02'}}]"""));
    }

    @Test
    void eachDestinationGetsOnlyItsOwnAnswer() {
        Disclosure told = scenario.claims("""
                {id_token: {email: null, verified_claims: {verification: {}, claims: {name: null}}},
                 userinfo: {verified_claims: {verification: {}, claims: {title: null}}}}""").disclosure();

        assertThat(told.idToken()).isEqualTo(Samples.members("""
                email: 'ada@mail.example', verified_claims: {verification: {trust_framework: 'aml'}, claims: {name: 'Ada'}}"""));
        assertThat(told.userinfo().at("/verified_claims/claims")).isEqualTo(Samples.members("title: 'Dr.'"));
        assertThat(scenario.claims("{}")
                        .parameters("scope: 'profile'")
                        .disclosure()
                        .userinfo())
                .isEmpty();
    }

    @Test
    void aSetGoesWhenItsFrameworkIsNoLongerTrusted() {
        scenario.issuer("gov", "verified_claims: {trust_frameworks: ['eid']}");

        assertThat(answer("{verification: {}, claims: {name: null}}").isMissingNode())
                .isTrue();
    }

    private JsonNode answer(String request) {
        return scenario.claims("{userinfo: {verified_claims: " + request + "}}")
                .disclosure()
                .userinfo()
                .path("verified_claims");
    }
}
