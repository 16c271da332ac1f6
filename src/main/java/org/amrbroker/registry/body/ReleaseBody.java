package org.amrbroker.registry.body;

import java.util.List;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.trust.Client;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;

/** A client's {@code release}. */
final class ReleaseBody {
    static final Shape SHAPE = new Shape();
    private static final Member<String> AMR_DETAILS = SHAPE.member(
                    "amr_details", Type.choice(List.of("on_request", "always")), "When it gets amr_details.")
            .orElse("on_request");
    private static final Member<Client.Precision> LOCATION = SHAPE.member(
                    "location",
                    Type.constant(List.of(Client.Precision.values())),
                    "How much it may learn of where a method was performed.")
            .orElse(Client.Precision.NONE);
    private static final Member<Boolean> IDENTIFYING = SHAPE.member(
                    "identifying",
                    Type.FLAG,
                    "Whether it may get the properties that name the person or their machine.")
            .orElse(false);

    private static final Member<List<String>> CLAIMS = SHAPE.member(
            "claims",
            Type.texts(name -> !ProfileClaims.isReserved(name), "the name of a mapped claim"),
            "The mapped claims that it gets.");
    private static final Member<List<String>> GROUPS = SHAPE.member(
                    "groups",
                    Type.TEXTS,
                    "Of groups, it gets only those that match one of these. A last * matches any rest.")
            .orElse(Client.Release.ALL_GROUPS)
            .neverBlank();
    private static final Member<Boolean> PROFILE = SHAPE.member(
                    "profile_in_id_token", Type.FLAG, "Whether the claims of the scopes go into the ID Token too.")
            .orElse(false);

    private static final Member<Boolean> IN_ACCESS_TOKEN = SHAPE.member(
                    "amr_details_in_access_token",
                    Type.FLAG,
                    "Whether JWT access tokens and introspection have amr_details.")
            .orElse(false);

    private static final Member<String> VERIFIED = SHAPE.member(
                    "verified_claims",
                    Type.choice(List.of("normal", "aggregated")),
                    "With aggregated, it gets a source's own JWT where that says no more than it asked for.")
            .orElse("normal");

    private ReleaseBody() {}

    static Client.Release read(Members release) {
        return new Client.Release(
                AMR_DETAILS.get(release).equals("always"),
                LOCATION.get(release),
                IDENTIFYING.get(release),
                CLAIMS.get(release),
                GROUPS.get(release),
                PROFILE.get(release),
                IN_ACCESS_TOKEN.get(release),
                VERIFIED.get(release).equals("aggregated"));
    }
}
