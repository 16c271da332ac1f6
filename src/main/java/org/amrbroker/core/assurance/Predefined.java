package org.amrbroker.core.assurance;

import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Text;

/** The values that Core, Identity Assurance and its working group's registry define. */
final class Predefined {
    static final List<String> CLAIMS = Stream.concat(ProfileClaims.ALL.stream(), Stream.of("also_known_as"))
            .toList();

    static final List<String> EVIDENCE =
            Text.words("id_document utility_bill qes document electronic_record vouch electronic_signature");

    static final List<String> DOCUMENTS = Text.words("""
            idcard passport driving_permit residence_permit bank_statement utility_statement mortgage_statement \
            loan_statement tax_statement social_security_statement pilot_permit birth_certificate adoption_certificate \
            marriage_certificate gender_certificate firearm_permit education_certificate visa military_id voter_id \
            de_idcard_foreigners de_emergency_idcard de_erp de_erp_replacement_idcard de_idcard_refugees \
            de_idcard_apatrids de_certificate_of_suspension_of_deportation de_permission_to_reside \
            de_replacement_idcard jp_drivers_license jp_residency_card_for_foreigner jp_individual_number_card \
            jp_permanent_residency_card_for_foreigner jp_health_insurance_card jp_residency_card""");

    static final List<String> METHODS =
            Text.words("pipp sripp eid uripp onsite vpip vpiruv vri vdig vcrypt data auth token kbv pvp pvr bvp bvr");

    static final List<String> ELECTRONIC_RECORDS = Text.words("""
            birth_register population_register voter_register adoption_register marriage_register education \
            military bank_account utility_account mortgage_account loan_account tax social_security prison_record""");

    private Predefined() {}
}
