package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Admit;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Type;

/** The {@code admit} of an issuer or a client. */
final class AdmitBody {
    static final Type<Admit> TYPE = new Type<>(
            Type.schema("array")
                    .put("minItems", 1)
                    .set(
                            "items",
                            Type.schema("object")
                                    .put("minProperties", 1)
                                    .set(
                                            "additionalProperties",
                                            Type.schema("array")
                                                    .put("minItems", 1)
                                                    .set("items", ClaimsBody.PLAIN.schema()))),
            (body, name) -> Optional.of(new Admit(
                    body.objects(name).stream().map(AdmitBody::alternative).toList())),
            Admit.EVERYONE);

    private AdmitBody() {}

    private static Map<String, List<JsonNode>> alternative(Members claims) {
        return claims.entries(name -> {
            if (ProfileClaims.isReserved(name) && !ProfileClaims.isFlag(name) && !name.equals(Admit.EMAIL_DOMAIN)) {
                claims.refuse(name, "is not a claim about the person");
                return Optional.empty();
            }
            claims.require(name);
            return claims.value(
                            name,
                            values -> values.isArray()
                                    && !values.isEmpty()
                                    && values.valueStream().allMatch(ClaimsBody::isPlain),
                            "an array of one or more strings, numbers or booleans")
                    .map(Json::oneOrMany);
        });
    }
}
