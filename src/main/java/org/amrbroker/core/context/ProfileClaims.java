package org.amrbroker.core.context;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.json.Text;

/** The claims about a person that the broker passes on, and the scopes that ask for them. */
public final class ProfileClaims {
    /** OpenID Connect Core 5.4. */
    public static final Map<String, List<String>> BY_SCOPE = Map.of(
            "profile",
            List.of(
                    "name",
                    "family_name",
                    "given_name",
                    "middle_name",
                    "nickname",
                    "preferred_username",
                    "profile",
                    "picture",
                    "website",
                    "gender",
                    "birthdate",
                    "zoneinfo",
                    "locale",
                    "updated_at"),
            "email",
            List.of("email", "email_verified"),
            "address",
            List.of("address"),
            "phone",
            List.of("phone_number", "phone_number_verified"));

    /** Identity Assurance 4.1. No scope asks for these. */
    private static final List<String> OF_IDENTITY_ASSURANCE = List.of(
            "place_of_birth",
            "nationalities",
            "birth_family_name",
            "birth_given_name",
            "birth_middle_name",
            "salutation",
            "title",
            "msisdn");

    public static final List<String> ALL = Stream.concat(
                    BY_SCOPE.values().stream().flatMap(List::stream), OF_IDENTITY_ASSURANCE.stream())
            .sorted()
            .toList();

    /** The names that a token, an introspection answer or {@code admit} uses for itself. No claim is mapped to one. */
    private static final Set<String> RESERVED = Set.copyOf(Text.words("""
            iss sub aud exp nbf iat jti azp sid txn nonce at_hash c_hash s_hash sub_jwk typ events act may_act amr acr \
                        acr_expires_at satisfied satisfied_until www_authenticate \
auth_time amr_details verified_claims scope cnf client_id active token_type username authorization_details \
            email_verified phone_number_verified email_domain"""));

    private ProfileClaims() {}

    /** A name that starts with an underscore is for the protocol too, as {@code _claim_names} is. */
    public static boolean isReserved(String name) {
        return RESERVED.contains(name) || name.startsWith("_");
    }

    public static boolean isFlag(String name) {
        return name.equals("email_verified") || name.equals("phone_number_verified");
    }

    public static List<String> of(Collection<String> scopes) {
        return scopes.stream()
                .flatMap(scope -> BY_SCOPE.getOrDefault(scope, List.of()).stream())
                .toList();
    }

    /** The flag that says whether an address is verified; empty for a claim that is no such address. */
    public static Optional<String> verifiedFlag(String claim) {
        return claim.equals("email") || claim.equals("phone_number")
                ? Optional.of(claim + "_verified")
                : Optional.empty();
    }
}
