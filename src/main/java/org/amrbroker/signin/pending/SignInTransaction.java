package org.amrbroker.signin.pending;

import java.util.UUID;
import org.amrbroker.account.Session;
import org.amrbroker.audit.Origin;
import org.amrbroker.core.planner.Input;
import org.amrbroker.database.Transaction;
import org.amrbroker.web.Browsers;
import org.jspecify.annotations.Nullable;

/**
 * One pass through the loop, in one transaction.
 *
 * @param session {@code null} while nobody is signed in
 * @param input what has happened since the last step
 * @param repeatable names the browser's request, if a repeat of it is to get the same answer
 */
public record SignInTransaction(
        Transaction tx,
        Browsers.Browser browser,
        SignIn signIn,
        @Nullable Session session,
        Input input,
        @Nullable String repeatable) {
    public SignInTransaction with(SignIn further) {
        return new SignInTransaction(tx, browser, further, session, input, repeatable);
    }

    public SignInTransaction in(@Nullable Session other) {
        return new SignInTransaction(tx, browser, signIn, other, input, repeatable);
    }

    public SignInTransaction after(Input other) {
        return new SignInTransaction(tx, browser, signIn, session, other, repeatable);
    }

    public Origin origin() {
        return Origin.of(signIn.request(), browser, session != null);
    }

    public @Nullable UUID accountId() {
        return session == null ? null : session.account().id();
    }
}
