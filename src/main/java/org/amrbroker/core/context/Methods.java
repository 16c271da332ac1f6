package org.amrbroker.core.context;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Method identifiers: those of RFC 8176, or an operator's own. */
public final class Methods {
    public static final String MFA = "mfa";
    public static final String MCA = "mca";

    public static final Set<String> KNOWLEDGE = inOrder("pwd", "pin", "kba");
    public static final Set<String> POSSESSION = inOrder("otp", "sms", "tel", "hwk", "swk", "sc", "pop");
    public static final Set<String> INHERENCE = inOrder("face", "fpt", "iris", "retina", "vbm");
    public static final List<Set<String>> FACTORS = List.of(KNOWLEDGE, POSSESSION, INHERENCE);

    private Methods() {}

    /** {@code mfa} and {@code mca} describe a sign-in as a whole, so neither is ever an execution. */
    public static boolean isSummary(String method) {
        return method.equals(MFA) || method.equals(MCA);
    }

    public static boolean coverTwoFactors(Collection<String> methods) {
        return FACTORS.stream()
                        .filter(factor -> methods.stream().anyMatch(factor::contains))
                        .count()
                >= 2;
    }

    /** The drafts before RFC 8176 called a retina scan {@code eye}. */
    public static String current(String word) {
        return word.equals("eye") ? "retina" : word;
    }

    /** Methods are asked for in this order, which {@code Set.of} would shuffle at each start. */
    private static Set<String> inOrder(String... methods) {
        return Collections.unmodifiableSet(new LinkedHashSet<>(List.of(methods)));
    }
}
