package org.amrbroker.core.person;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.Table;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.People;
import org.junit.jupiter.api.Test;

class SamePersonTest {
    private static final Account.Link LINK =
            new Account.Link(new Account.Subject("https://codes.example", "a-2"), null, null);
    private static final Issuer CODES = Samples.issuer("codes otp", Scenario.LINKED);
    private static final String VERIFIED = "email: 'kim@x', email_verified: true";

    @Table("""
            email        | email: 'kim@x', email_verified: true             | email: 'KIM@X', email_verified: true            | NEWLY_LINKED
            email        | email: 'kim@x', email_verified: true             | email: 'kim@x', email_verified: 'true'          | NEWLY_LINKED
            email        | email: 'kim@x', email_verified: true             | email: '\\u212Aim@x', email_verified: true      | SOMEONE_ELSE
            email        | email: 'kim@x', email_verified: true             | email: 'kim@x'                                  | SOMEONE_ELSE
            email        | email: 'kim@x', email_verified: false            | email: 'kim@x', email_verified: true            | SOMEONE_ELSE
            phone_number | phone_number: '5', phone_number_verified: true   | phone_number: '5', phone_number_verified: true  | NEWLY_LINKED
            phone_number | phone_number: '5', phone_number_verified: true   | phone_number: '5'                               | SOMEONE_ELSE
            oid          | oid: 'a1'                                        | oid: 'a1'                                       | NEWLY_LINKED
            oid          | oid: 'a1'                                        | oid: 'A1'                                       | SOMEONE_ELSE
            oid          | oid: ''                                          | oid: ''                                         | SOMEONE_ELSE
            oid          | oid: 1                                           | oid: 1                                          | SOMEONE_ELSE
            oid          |                                                  |                                                 | SOMEONE_ELSE
            """)
    void aLinkIsMadeOnlyByDependableClaimsThatMatch(
            String claim, String ours, String theirs, SamePerson.Verdict verdict) {
        Issuer issuer = Samples.issuer("codes", "link_by: {claim: '%s', account_claim: '%s'}".formatted(claim, claim));

        assertThat(SamePerson.judge(account(ours), issuer, Samples.members(theirs)))
                .isEqualTo(verdict);
    }

    @Table("""
            gov   | ada | KNOWN
            gov   | a-2 | SOMEONE_ELSE
            codes | a-2 | KNOWN
            codes | ada | SOMEONE_ELSE
            """)
    void aKnownSubjectDecidesWhateverTheClaimsSay(String id, String sub, SamePerson.Verdict verdict) {
        Account account = account(VERIFIED).linkedTo(CODES.id(), LINK);

        assertThat(SamePerson.judge(
                        account,
                        Samples.issuer(id, Scenario.LINKED),
                        Samples.members(VERIFIED).put("sub", sub)))
                .isEqualTo(verdict);
    }

    @Test
    void aLinkHoldsOnlyForTheIssItWasMadeAt() {
        Account account = account(VERIFIED).linkedTo(CODES.id(), LINK);

        assertThat(SamePerson.canBeShown(account, Samples.issuer("codes", ""))).isTrue();
        assertThat(SamePerson.canBeShown(account, Samples.issuer("codes", "issuer: 'https://new.example'")))
                .isFalse();
    }

    @Test
    void theLoginHintIsTheAccountsClaimOrElseTheLinksSubject() {
        assertThat(SamePerson.hint(account(VERIFIED).linkedTo(CODES.id(), LINK), CODES))
                .contains("kim@x");
        assertThat(SamePerson.hint(account("").linkedTo(CODES.id(), LINK), CODES))
                .contains("a-2");
    }

    @Table("""
        preferred_username: 'kim', email: 'kim@x' | kim
        email: 'kim@x'                            | kim@x
        name: 'Kim'                               | none
        """)
    void theLoginHintAtTheOwnIssuerIsANameThatThePersonKnows(String profile, String hint) {
        assertThat(SamePerson.hint(account(profile), Samples.issuer("gov", Scenario.LINKED))
                        .orElse("none"))
                .isEqualTo(hint);
    }

    private static Account account(String profile) {
        return new Account(
                new UUID(0, 1),
                "gov",
                new Account.Subject("https://gov.example", "ada"),
                new Profile(Samples.members(profile), Set.of(), Map.of()),
                People.PLAIN,
                Map.of(),
                null);
    }
}
