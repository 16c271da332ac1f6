package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.amrbroker.core.trust.AcrClass;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;

/** The body of an ACR class. */
public final class ClassBody {
    /** {@code acr_values} is split at spaces. */
    private static final String WITHOUT_SPACES = "a string without spaces";

    static final Type<List<String>> ACR_VALUES = Type.texts(ClassBody::isAcr, WITHOUT_SPACES);

    public static final Shape SHAPE = new Shape();
    private static final Member<String> ACR = SHAPE.member(
                    "acr", Type.text(ClassBody::isAcr, WITHOUT_SPACES), "The name in requests and tokens.")
            .required();
    private static final Member<List<String>> ALIASES =
            SHAPE.member("aliases", ACR_VALUES, "Other names for the same class.");
    private static final Member<Long> RANK = SHAPE.member(
            "rank",
            Type.INTEGER,
            "A token names the met class of highest rank. A class without one is named only when it is asked for.");
    private static final Member<JsonNode> REQUIRE = SHAPE.member("require", RequireBody.TYPE, "What meets the class.")
            .required()
            .neverBlank();

    private ClassBody() {}

    public static AcrClass read(String id, Members body, Known known) {
        return new AcrClass(
                id,
                ACR.get(body),
                ALIASES.get(body),
                RANK.find(body).orElse(null),
                RequireBody.read(REQUIRE, body, known, true));
    }

    private static boolean isAcr(String name) {
        return !name.contains(" ");
    }
}
