package org.amrbroker.core.disclosure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.ClaimMapping;
import org.amrbroker.core.trust.Client;

/** The claims that follow the current rules and the account's current claims, and so are never kept with a grant. */
public final class MappedClaims {
    private MappedClaims() {}

    /** Those that the client's {@code release} names. */
    public static ObjectNode of(Account account, Client.Release release) {
        ObjectNode released = Json.object();
        if (!release.claims().isEmpty()) {
            ObjectNode claims = account.claims();
            release.claims().stream()
                    .filter(account.people().claims()::containsKey)
                    .forEach(name -> copy(name, claims, released));
        }
        if (released.has(ClaimMapping.GROUPS)) {
            released.set(
                    ClaimMapping.GROUPS,
                    Json.array(Json.texts(released.path(ClaimMapping.GROUPS)).stream()
                            .filter(release::hasGroup)
                            .toList()));
        }
        return released;
    }

    /** Adds those to a grant's claims, and brings up to date the standard ones there that the issuer's settings govern. */
    public static ObjectNode addedTo(ObjectNode told, Account account, Client.Release release) {
        account.people().governedClaims().stream()
                .filter(ProfileClaims.ALL::contains)
                .forEach(name -> {
                    boolean wasTold = told.has(name);
                    ProfileClaims.verifiedFlag(name).ifPresent(told::remove);
                    told.remove(name);
                    if (wasTold) {
                        copy(name, account.claims(), told);
                    }
                });
        return told.setAll(of(account, release));
    }

    private static void copy(String name, ObjectNode from, ObjectNode to) {
        Stream.concat(Stream.of(name), ProfileClaims.verifiedFlag(name).stream())
                .filter(from::has)
                .forEach(each -> to.set(each, from.path(each)));
    }
}
