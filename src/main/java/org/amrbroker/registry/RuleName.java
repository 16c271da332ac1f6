package org.amrbroker.registry;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/** Which rule. */
public record RuleName(Kind kind, String id) implements Comparable<RuleName> {
    private static final Comparator<RuleName> ORDER =
            Comparator.comparing(RuleName::kind).thenComparing(RuleName::id);

    /** An id stands in paths, and is the {@code client_id} of a client, so it needs no escaping anywhere. */
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._~:@-]{0,127}");

    /** Empty for a kind of rule that only a later release knows. */
    static Optional<RuleName> ofPath(String path) {
        int slash = path.indexOf('/');
        return Kind.ofRoute(path.substring(0, Math.max(0, slash)))
                .map(kind -> new RuleName(kind, path.substring(slash + 1)));
    }

    /** Such as {@code issuers/staff}. */
    public String path() {
        return kind.route() + "/" + id;
    }

    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    @Override
    public int compareTo(RuleName other) {
        return ORDER.compare(this, other);
    }
}
