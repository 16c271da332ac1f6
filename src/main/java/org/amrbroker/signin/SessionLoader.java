package org.amrbroker.signin;

import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;
import org.amrbroker.account.Session;
import org.amrbroker.account.Sessions;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.planner.Input;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.signin.pending.SignInTransaction;

/** Finds and locks the session that a sign-in rests on. */
@Singleton
final class SessionLoader {
    private final Sessions sessions;

    SessionLoader(Sessions sessions) {
        this.sessions = sessions;
    }

    SignInTransaction begin(SignInTransaction current) {
        return current.signIn().ask().has(Prompt.SELECT_ACCOUNT)
                ? current
                : current.in(browsersSession(current).orElse(null));
    }

    /** A session whose recheck is due and got no answer does not count. The person may still sign in afresh. */
    static SignInTransaction beginUnchecked(SignInTransaction current) {
        return current.signIn().ask().has(Prompt.NONE)
                ? current.after(new Input.HopFailed(
                        true, HopOutcome.UNAVAILABLE, "a recheck at the identity issuer got no answer"))
                : current;
    }

    /** A sign-in goes on only while it lives, and the session that it rests on too. Otherwise its input says why not. */
    SignInTransaction resume(SignInTransaction stored) {
        UUID restsOn = stored.signIn().state().session();
        SignInTransaction current = restsOn == null
                ? stored
                : browsersSession(stored)
                        .flatMap(session -> continued(stored, session, restsOn))
                        .orElse(stored);
        if (current.signIn().hasExpired()) {
            return current.after(new Input.Lapsed("the sign-in took longer than 15 minutes"));
        }
        return restsOn != null && current.session() == null
                ? current.after(new Input.Lapsed("the session ended during the sign-in"))
                : current;
    }

    /** Racing tabs can give one person two sessions, and the browser keeps the last cookie. */
    private Optional<SignInTransaction> continued(SignInTransaction current, Session session, UUID restsOn) {
        return (session.id().equals(restsOn)
                        ? Optional.of(session)
                        : sessions.lock(current.tx(), restsOn, session.account()))
                .map(original ->
                        current.with(current.signIn().sparedBy(original)).in(session));
    }

    private Optional<Session> browsersSession(SignInTransaction current) {
        return current.browser().session().flatMap(cookie -> sessions.lock(current.tx(), cookie));
    }
}
