package org.amrbroker.signin.pending;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.account.Session;
import org.amrbroker.audit.Seal;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.keys.TimedIds;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.upstream.HopRequest;
import org.jspecify.annotations.Nullable;

/** One authorization request on its way to a grant or an error. */
public record SignIn(UUID txn, AuthorizationRequest request, State state) {
    static final Duration LIFETIME = Duration.ofMinutes(15);

    /**
     * How far it has come. This is a stored format.
     *
     * @param session the one that it rests on; {@code null} until the first hop has said who the person is
     * @param hops its own that succeeded
     * @param visited the ids of the issuers that it has come back from, failed hops too
     * @param away the hop that is under way
     * @param seal of its hops' rows in the history; release 1.0 stored none
     */
    public record State(
            @Nullable UUID session,
            List<Hop> hops,
            List<String> visited,
            @Nullable OpenHop away,
            @Nullable Seal seal) {
        static final State START = new State(null, List.of(), List.of(), null, Seal.START);
    }

    /**
     * A hop under way. This is a stored format.
     *
     * @param askedVerified the verified claims that it asked for
     * @param maxAge what it needed; release 1.0 did not store it
     * @param voluntary see {@link Step.Visit}
     * @param withdrawal the issuer's {@link Withdrawals#latest} when it left
     */
    public record OpenHop(
            String issuer,
            String iss,
            Set<String> askedVerified,
            @Nullable Long maxAge,
            boolean voluntary,
            long withdrawal) {}

    public static SignIn begin(AuthorizationRequest request) {
        return new SignIn(TimedIds.at(request.ask().arrived()), request, State.START);
    }

    public Ask ask() {
        return request.ask();
    }

    public boolean hasExpired() {
        return ask().arrived().plus(LIFETIME).isBefore(Instant.now());
    }

    /** Rests it on a session. Without one it starts afresh, and what its hops found no longer counts. */
    public SignIn under(@Nullable Session session) {
        return with(
                session == null
                        ? new State(null, List.of(), state.visited, null, state.seal)
                        : new State(session.id(), state.hops, state.visited, null, state.seal));
    }

    /** Without those of its hops that have been withdrawn from a session since. */
    public SignIn sparedBy(Session session) {
        return with(new State(
                state.session,
                state.hops.stream().filter(session.stored()::spares).toList(),
                state.visited,
                state.away,
                state.seal));
    }

    public SignIn leavingOn(HopRequest hop, boolean voluntary) {
        Set<String> asked = hop.verified().stream()
                .flatMap(each -> each.claimNames().stream())
                .collect(toSet());
        Issuer issuer = hop.issuer();
        return with(new State(
                state.session,
                state.hops,
                state.visited,
                new OpenHop(
                        issuer.id(),
                        issuer.iss(),
                        asked,
                        hop.maxAge(),
                        voluntary,
                        issuer.withdrawals().latest()),
                state.seal));
    }

    /** Back from the hop that was under way, with what it found if it succeeded. */
    public SignIn backWith(@Nullable Hop hop, @Nullable Seal seal) {
        return with(new State(
                state.session,
                Stream.concat(state.hops.stream(), Stream.ofNullable(hop)).toList(),
                Stream.concat(state.visited.stream(), Stream.of(away().issuer()))
                        .toList(),
                null,
                seal));
    }

    public SignIn withHint(String name, String value) {
        return new SignIn(txn, request.withHint(name, value), state);
    }

    public OpenHop away() {
        return requireNonNull(state.away);
    }

    private SignIn with(State further) {
        return new SignIn(txn, request, further);
    }
}
