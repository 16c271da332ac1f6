package org.amrbroker.core.json;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** E-mail addresses, as far as the broker compares them. */
public final class Emails {
    private Emails() {}

    /** Unicode case folding would take the Kelvin sign for a K, and so one address for another. */
    public static String withoutAsciiCase(String text) {
        char[] letters = text.toCharArray();
        for (int at = 0; at < letters.length; at++) {
            if (letters[at] >= 'A' && letters[at] <= 'Z') {
                letters[at] = Character.toLowerCase(letters[at]);
            }
        }
        return new String(letters);
    }

    /** In lower case. Text with no name before its one {@code @} has no domain. */
    public static Optional<String> domainOf(@Nullable String address) {
        int at = address == null ? -1 : address.indexOf('@');
        return address == null || at < 1 || at != address.lastIndexOf('@')
                ? Optional.empty()
                : Optional.of(withoutAsciiCase(address.substring(at + 1)));
    }
}
