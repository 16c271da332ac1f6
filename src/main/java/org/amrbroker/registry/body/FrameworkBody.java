package org.amrbroker.registry.body;

import java.util.List;
import org.amrbroker.core.context.TrustFramework;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;

/** The body of a trust framework. */
public final class FrameworkBody {
    public static final Shape SHAPE = new Shape();
    private static final Member<List<String>> LEVELS = SHAPE.member(
                    "levels", Type.TEXTS, "Its assurance levels, lowest first.")
            .required();

    private FrameworkBody() {}

    public static TrustFramework read(String id, Members body) {
        body.value(LEVELS.name(), levels -> !levels.isArray() || !levels.isEmpty(), "one or more levels, lowest first");
        return new TrustFramework(id, LEVELS.get(body));
    }
}
