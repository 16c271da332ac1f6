package org.amrbroker.upstream.saml;

import org.amrbroker.core.json.Text;

/** What is wrong with an answer or with metadata. The message quotes no personal data. */
final class SamlFault extends RuntimeException {
    private final String reason;

    SamlFault(String reason) {
        super(reason, null, false, false);
        this.reason = Text.plain(reason);
    }

    static void unless(boolean holds, String otherwise) {
        if (!holds) {
            throw new SamlFault(otherwise);
        }
    }

    String reason() {
        return reason;
    }
}
