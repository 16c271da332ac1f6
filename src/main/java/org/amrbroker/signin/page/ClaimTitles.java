package org.amrbroker.signin.page;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import org.amrbroker.core.assurance.VerifiedSet;

/** What a person calls a claim. */
final class ClaimTitles {
    private static final Map<String, String> TITLES = Map.ofEntries(
            Map.entry("name", "Full name"),
            Map.entry("birthdate", "Date of birth"),
            Map.entry("email", "E-mail address"),
            Map.entry("address", "Postal address"),
            Map.entry("msisdn", "Mobile number"),
            Map.entry("profile", "Profile page"),
            Map.entry("zoneinfo", "Time zone"),
            Map.entry("locale", "Language"),
            Map.entry("preferred_username", "User name"),
            Map.entry("updated_at", "When your profile last changed"),
            Map.entry("birth_family_name", "Family name at birth"),
            Map.entry("birth_given_name", "Given name at birth"),
            Map.entry("birth_middle_name", "Middle name at birth"),
            Map.entry("id_document", "identity document"),
            Map.entry("document", "identity document"),
            Map.entry("qes", "qualified electronic signature"),
            Map.entry("vouch", "statement from someone who vouched for you"));

    private ClaimTitles() {}

    static String of(String claim) {
        String words = wordsFor(claim);
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** Evidence is named, since it can hold a document's number and more. */
    static String ofVerification(VerifiedSet set) {
        String evidence = set.verification()
                .path("evidence")
                .valueStream()
                .map(piece -> wordsFor(piece.path("type").asText()))
                .distinct()
                .collect(joining(", "));
        return "How this was checked" + (evidence.isEmpty() ? "" : ", with details of: " + evidence);
    }

    private static String wordsFor(String name) {
        return TITLES.getOrDefault(name, name.replace('_', ' '));
    }
}
