package org.amrbroker.core.request;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.requirement.Place;
import org.jspecify.annotations.Nullable;

/** A value of {@code prompt} (Core 3.1.2.1). */
public enum Prompt {
    NONE,
    LOGIN,
    CONSENT,
    SELECT_ACCOUNT;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Set<Prompt> parse(@Nullable String list) {
        Set<Prompt> prompts = EnumSet.noneOf(Prompt.class);
        for (String word : Text.words(list)) {
            prompts.add(Arrays.stream(values())
                    .filter(prompt -> prompt.word().equals(word))
                    .findFirst()
                    .orElseThrow(() -> Place.root("prompt").refuse("has an unknown value: " + Text.excerpt(word))));
        }
        if (prompts.contains(NONE) && prompts.size() > 1) {
            throw Place.root("prompt=none").refuse("cannot go with another value");
        }
        return prompts;
    }
}
