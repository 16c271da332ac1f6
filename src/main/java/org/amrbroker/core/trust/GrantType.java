package org.amrbroker.core.trust;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways in which a client can get tokens. */
public enum GrantType {
    CODE("authorization_code"),
    REFRESH("refresh_token"),
    CLIENT_CREDENTIALS("client_credentials"),
    DEVICE("urn:ietf:params:oauth:grant-type:device_code");

    public static final List<String> WORDS =
            Stream.of(values()).map(GrantType::word).toList();

    private final String word;

    GrantType(String word) {
        this.word = word;
    }

    public static Optional<GrantType> of(String word) {
        return Stream.of(values()).filter(type -> type.word.equals(word)).findFirst();
    }

    /** Its {@code grant_type}. */
    public String word() {
        return word;
    }
}
