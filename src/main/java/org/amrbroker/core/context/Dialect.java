package org.amrbroker.core.context;

import java.util.List;
import java.util.stream.Stream;

/** A reading of the draft. The parser, the planner and disclosure each ask it where the two differ. */
public enum Dialect {
    DRAFT_00("draft-00"),
    REVISED("revised");

    public static final List<String> WORDS =
            Stream.of(values()).map(Dialect::word).toList();

    private final String word;

    Dialect(String word) {
        this.word = word;
    }

    public static Dialect of(String word) {
        return values()[WORDS.indexOf(word)];
    }

    public String word() {
        return word;
    }

    /** A request must keep to the narrower grammar, in which no single method can be essential. */
    public boolean hasNarrowGrammar() {
        return this == REVISED;
    }

    /** An essential claim must be met and given whole, whatever the client's {@code enforcement}. */
    public boolean bindsEssentialClaim() {
        return this == REVISED;
    }

    /** Whether {@code amr_details} may have an estimated time, or properties without one that their profile requires. */
    public boolean allowsIncompleteDetails() {
        return this == DRAFT_00;
    }

    /** Whether a set of verified claims is given though no claim of it is left. */
    public boolean givesEmptySets() {
        return this == REVISED;
    }
}
