package org.amrbroker.signin.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the consent page says. It names data and never shows it.
 *
 * @param hash ties an answer to this sign-in, this person and this list
 */
record ConsentRequest(
        String client,
        String host,
        @Nullable String userCode,
        @Nullable String purpose,
        List<Group> groups,
        String hash) {
    record Group(String title, List<Item> items) {}

    record Item(String name, List<String> purposes) {}
}
