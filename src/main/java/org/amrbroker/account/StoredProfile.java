package org.amrbroker.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Profile;

/** A profile as it is sealed: its claims, and two members that release 1.0 did not have. This is a stored format. */
final class StoredProfile {
    private static final String FROM_TOKEN = "_from_token";
    private static final String SOURCES = "_sources";

    private StoredProfile() {}

    static ObjectNode of(Profile profile) {
        ObjectNode stored = Json.object().setAll(profile.claims());
        stored.set(FROM_TOKEN, Json.array(new TreeSet<>(profile.fromToken())));
        new TreeMap<>(profile.sources())
                .forEach((name, source) -> stored.withObjectProperty(SOURCES)
                        .putObject(name)
                        .put("from", source.from())
                        .put("in_token", source.inToken())
                        .set("value", source.value()));
        return stored;
    }

    static Profile read(ObjectNode stored) {
        Set<String> fromToken = Set.copyOf(Json.texts(stored.path(FROM_TOKEN)));
        Map<String, Profile.Source> sources = new TreeMap<>();
        stored.path(SOURCES)
                .forEachEntry((name, source) -> sources.put(
                        name,
                        new Profile.Source(
                                source.path("from").asText(),
                                source.path("value"),
                                source.path("in_token").asBoolean())));
        return new Profile(stored.without(List.of(FROM_TOKEN, SOURCES)), fromToken, sources);
    }
}
