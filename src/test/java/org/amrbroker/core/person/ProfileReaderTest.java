package org.amrbroker.core.person;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Table;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.ProfileClaims;
import org.junit.jupiter.api.Test;

class ProfileReaderTest {
    @Table("""
            name: 'Ada'                           | name: 'Eve', locale: 'pt'             | name: 'Ada', locale: 'pt'
            email: 'a@x', email_verified: 'true'  |                                       | email: 'a@x', email_verified: true
            email: 'a@x', email_verified: 'yes'   |                                       | email: 'a@x', email_verified: false
            email: 'a@x'                          | email_verified: true                  | email: 'a@x'
            email: 'a@x'                          | email: 'e@x', email_verified: true    | email: 'a@x'
            email: 'a@x'                          | email: 'a@x', email_verified: true    | email: 'a@x', email_verified: true
            email: 'a@x', email_verified: false   | email: 'a@x', email_verified: true    | email: 'a@x', email_verified: false
            email_verified: true                  | email: 'e@x'                          | email: 'e@x'
            phone_number_verified: true           | phone_number: '555'                   | phone_number: '555'
                                                  | amr: ['hwk'], acr: 'x', auth_time: 1  |
            """)
    void userinfoFillsGapsAndAFlagStaysWithItsAddress(String idToken, String userinfo, String profile) {
        assertThat(read(idToken, userinfo, new ArrayList<>())).isEqualTo(Samples.members(profile));
    }

    @Table("""
            place_of_birth: {country: 'BR'}, nationalities: ['BR'], msisdn: '555', title: 'Dr.', salutation: 'Ms.'
            birth_family_name: 'Sample', birth_given_name: 'Ada', birth_middle_name: 'B.'
            """)
    void theClaimsThatIdentityAssuranceAddsAreRead(String claims) {
        assertThat(read(claims, "", new ArrayList<>())).isEqualTo(Samples.members(claims));
    }

    @Table("""
            name: ['Ada']
            name: 'A\\u0000da'
            address: 'Example Road'
            address: {locality: 1e999}
            nationalities: 'BR'
            updated_at: 'recently'
            """)
    void aClaimOfTheWrongTypeIsDroppedWithTheReason(String claim) {
        List<Dropped> dropped = new ArrayList<>();

        assertThat(read(claim, "", dropped)).isEmpty();
        assertThat(dropped).hasSize(1);
    }

    @Test
    void updatedAtBecomesANumber() {
        assertThat(read("updated_at: @+0", "", new ArrayList<>())
                        .path("updated_at")
                        .longValue())
                .isEqualTo(Samples.NOW.getEpochSecond());
    }

    @Table("""
            email: 'a@x', email_verified: false | false
            email: 'a@x'                        | true
            email_verified: true                | true
            """)
    void userinfoIsNeededOnlyForWhatIsMissing(String idToken, boolean needed) {
        assertThat(ProfileReader.lacksAny(List.of("email", "email_verified"), Samples.members(idToken)))
                .isEqualTo(needed);
    }

    @Table("""
        name: ''                              | name: 'Ada'                           | name: 'Ada'
        name: ' ', address: {}, nationalities: [] | locale: ''                        |
        email: '', email_verified: true       | email: 'e@x'                          | email: 'e@x'
        """)
    void anEmptyClaimIsAbsent(String idToken, String userinfo, String profile) {
        assertThat(read(idToken, userinfo, new ArrayList<>())).isEqualTo(Samples.members(profile));
    }

    @Table("""
        name: 'Ada'  | email: 'a@x', email_verified: true | name: 'Eve'  | name: 'Eve', email: 'a@x', email_verified: true
        name: 'Ada'  | locale: 'pt'                       |              | locale: 'pt'
        email: 'a@x' | email: 'a@x', email_verified: true | email: 'a@x' | email: 'a@x', email_verified: true
        email: 'a@x' | email: 'a@x', email_verified: true | email: 'e@x' | email: 'e@x'
        """)
    void whileUserinfoFailsOnlyWhatCameFromThereIsKept(
            String earlierToken, String earlierUserinfo, String token, String kept) {
        Profile failing = profile(token, "", new ArrayList<>());
        Profile once = failing.keepingUserInfoOf(profile(earlierToken, earlierUserinfo, new ArrayList<>()));

        assertThat(failing.keepingUserInfoOf(once)).isEqualTo(once);
        assertThat(once.claims().<ObjectNode>without("sub")).isEqualTo(Samples.members(kept));
    }

    private static ObjectNode read(String idToken, String userinfo, List<Dropped> dropped) {
        return profile(idToken, userinfo, dropped).claims().without("sub");
    }

    private static Profile profile(String idToken, String userinfo, List<Dropped> dropped) {
        return ProfileReader.read(
                ProfileClaims.ALL, "ada", Samples.members(idToken), Samples.members(userinfo), dropped::add);
    }
}
