package org.amrbroker.core.assurance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Table;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;

class SetReaderTest {
    private static final String TRUSTED = "trust_frameworks: ['aml', 'eid']";

    private final List<Dropped> dropped = new ArrayList<>();

    @Table("""
            {verification: {trust_framework: 'eid'}, claims: {name: 'Ada', nationalities: ['XA'], 'name#ja': 'エイダ'}}
            {verification: {trust_framework: 'aml', evidence: [{type: 'id_document', document: {type: 'idcard'}}]}, claims: {name: 'Ada'}}
            {verification: {trust_framework: 'aml', evidence: [{type: 'qes'}, {type: 'utility_bill'}]}, claims: {name: 'Ada'}}
            {verification: {trust_framework: 'aml', assurance_level: 'high', evidence: [{type: 'vouch'}]}, claims: {name: 'Ada'}}
            [{verification: {trust_framework: 'eid'}, claims: {name: 'Ada'}}, {verification: {trust_framework: 'aml'}, claims: {title: 'Dr.'}}]
            """)
    void oneSetOrAnArrayIsBelievedUnderAListedFramework(String sets) {
        assertThat(read(TRUSTED, "verified_claims: " + sets)).isEqualTo(Json.oneOrMany(Samples.json(sets)));
        assertThat(dropped).isEmpty();
    }

    @Table("""
            {verification: {trust_framework: 'other'}, claims: {name: 'Ada'}}                    | not trusted
            {verification: {}, claims: {name: 'Ada'}}                                            | trust_framework
            'aml'                                                                                | trust_framework
            {verification: {trust_framework: 'aml'}, claims: {}}                                 | no claims
            {verification: {trust_framework: 'aml', evidence: [{}]}, claims: {name: 'Ada'}}      | evidence
            {verification: {trust_framework: 'aml'}, claims: {name: 'Ada\\u0000'}}               | NUL
            {verification: {trust_framework: 'aml'}, claims: {name: 'Ada', age: 1e999}}          | huge number
            """)
    void aBadSetIsDroppedWithAReasonThatHoldsNoClaim(String set, String why) {
        String good = "{verification: {trust_framework: 'eid'}, claims: {title: 'Dr.'}}";

        assertThat(read(TRUSTED, "verified_claims: [" + set + ", " + good + "]"))
                .containsExactly(Samples.json(good));
        assertThat(dropped).singleElement().asString().contains(why).doesNotContain("Ada");
    }

    @Table("""
            claims: ['name']                 | title
            evidence: ['id_document']        | electronic_record
            documents: ['passport']          | idcard
            methods: ['eid']                 | pipp
            electronic_records: ['tax']      | bank_account
            """)
    void whatTheOperatorsListsLeaveOutIsDropped(String list, String gone) {
        List<JsonNode> sets = read(TRUSTED + ", " + list, """
                verified_claims: {claims: {name: 'Ada', 'name#ja': 'エイダ', title: 'Dr.'},
                  verification: {trust_framework: 'aml', evidence: [
                    {type: 'id_document', method: 'pipp', document: {type: 'idcard'}},
                    {type: 'electronic_record', record: {type: 'bank_account'}}]}}""");

        assertThat(sets).singleElement().asString().contains("name#ja").doesNotContain(gone);
        assertThat(dropped).hasSize(1);
    }

    private List<JsonNode> read(String trust, String token) {
        Issuer issuer = Samples.issuer("registry", "verified_claims: {" + trust + "}");
        return SetReader.believed(Samples.members(token), issuer.verifiedClaims(), dropped::add).stream()
                .<JsonNode>map(VerifiedSet::toJson)
                .toList();
    }
}
