package org.amrbroker.core.person;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.TreeSet;
import org.amrbroker.core.context.ProfileClaims;

/**
 * What an issuer says about a person.
 *
 * @param fromToken the claims that its ID Token had; the others came from UserInfo
 */
public record Profile(ObjectNode claims, Set<String> fromToken) {
    /** This profile, read while UserInfo was failing, with what an earlier one had from there. */
    public Profile keepingUserInfoOf(Profile earlier) {
        ObjectNode kept = claims.deepCopy();
        earlier.claims.forEachEntry((name, value) -> {
            if (earlier.fromToken.contains(name) || ProfileReader.isFlag(name)) {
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
        return new Profile(kept, stillFromToken);
    }
}
