package org.amrbroker.core.person;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Json;

/**
 * What an issuer says about a person.
 *
 * @param claims the standard ones, and those that a link goes by
 * @param fromToken those of them that its ID Token had; the others came from UserInfo
 * @param sources by the name of a mapped claim, what it is made from
 */
public record Profile(ObjectNode claims, Set<String> fromToken, Map<String, Source> sources) {
    /** A value as the issuer gave it, so that the current {@code map} and {@code prefix} can be applied. */
    public record Source(String from, JsonNode value, boolean inToken) {}

    /** That of a person of whom only the subject is known. */
    public static Profile of(String sub) {
        return new Profile(Json.object().put("sub", sub), Set.of(), Map.of());
    }

    /** This profile, read while UserInfo was failing, with what an earlier one had from there. */
    public Profile keepingUserInfoOf(Profile earlier) {
        return keeping(earlier, false);
    }

    /** This profile, read with no ID Token, with what an earlier one had from its own. */
    public Profile keepingIdTokenOf(Profile earlier) {
        Profile kept = keeping(earlier, true);
        Set<String> stillFromToken = new TreeSet<>(earlier.fromToken);
        stillFromToken.addAll(fromToken);
        return new Profile(kept.claims, stillFromToken, kept.sources);
    }

    private Profile keeping(Profile earlier, boolean inToken) {
        ObjectNode kept = claims.deepCopy();
        earlier.claims.forEachEntry((name, value) -> {
            if (earlier.fromToken.contains(name) != inToken || ProfileClaims.isFlag(name)) {
                return;
            }
            kept.putIfAbsent(name, value);
            ProfileClaims.verifiedFlag(name)
                    .filter(flag -> earlier.claims.has(flag) && kept.path(name).equals(value))
                    .ifPresent(flag -> kept.putIfAbsent(flag, earlier.claims.path(flag)));
        });
        Set<String> stillFromToken = new TreeSet<>(fromToken);
        stillFromToken.removeIf(name -> ProfileClaims.verifiedFlag(name)
                .filter(flag -> kept.has(flag) && !claims.has(flag))
                .isPresent());
        Map<String, Source> keptSources = new TreeMap<>(earlier.sources);
        keptSources.values().removeIf(source -> source.inToken != inToken);
        keptSources.putAll(sources);
        return new Profile(kept, stillFromToken, keptSources);
    }
}
