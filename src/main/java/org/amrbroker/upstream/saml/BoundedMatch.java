package org.amrbroker.upstream.saml;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Matches someone else's regular expression, and gives up before it can take long. */
final class BoundedMatch implements CharSequence {
    private static final int MAX_LENGTH = 255;

    private final String text;
    private int readsLeft = 10_000;

    private BoundedMatch(String text) {
        this.text = text;
    }

    /** A pattern that is malformed or too slow matches nothing. */
    static boolean matches(String pattern, String text) {
        try {
            return pattern.length() <= MAX_LENGTH
                    && text.length() <= MAX_LENGTH
                    && Pattern.compile(pattern, Pattern.CASE_INSENSITIVE)
                            .matcher(new BoundedMatch(text))
                            .matches();
        } catch (PatternSyntaxException | SamlFault unusable) {
            return false;
        }
    }

    @Override
    public char charAt(int index) {
        SamlFault.unless(--readsLeft > 0, "a scope's pattern is too slow");
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
