package org.amrbroker.load;

import java.util.Locale;

/** The kinds of sign-in that are measured. */
enum Journey {
    /** A returning person in a new browser, who gives a password and a one-time code at one issuer. */
    ONE_HOP(1),
    /** The same, and then a hardware key at a second issuer. */
    TWO_HOPS(2),
    /** A browser that has signed in before, and visits no issuer. */
    SESSION(0),
    /** No sign-in, but a {@code client_credentials} token, as an RS256 JWT. */
    MACHINE(0);

    final int hops;

    Journey(int hops) {
        this.hops = hops;
    }

    static Journey named(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
