package org.amrbroker.account;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;

/** The names by which an issuer's logout token can find a session. Each is the issuer's id, a claim and a keyed hash. */
@Singleton
public final class UpstreamNames {
    private final KeyedHashes hashes;

    UpstreamNames(KeyedHashes hashes) {
        this.hashes = hashes;
    }

    /** A {@code sub} that is the account's or a link's needs no name here. */
    public List<String> of(Issuer issuer, UpstreamSession session) {
        return Stream.concat(
                        Stream.ofNullable(session.sid()).map(sid -> of(issuer, "sid", sid)),
                        Stream.of(session.sub())
                                .filter(sub -> !issuer.namespace().equals(issuer.iss()))
                                .map(sub -> of(issuer, "sub", sub)))
                .toList();
    }

    public String of(Issuer issuer, String claim, String value) {
        return start(issuer, claim) + hashes.of(Purposes.UPSTREAM_NAME, issuer.iss() + " " + value);
    }

    public static boolean anySid(Session session, Issuer issuer) {
        return session.upstreamNames().stream().anyMatch(name -> name.startsWith(start(issuer, "sid")));
    }

    private static String start(Issuer issuer, String claim) {
        return issuer.id() + " " + claim + " ";
    }
}
