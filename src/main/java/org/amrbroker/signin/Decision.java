package org.amrbroker.signin;

import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.amrbroker.account.Session;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.context.Skipped;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.planner.Planner;
import org.amrbroker.core.planner.Progress;
import org.amrbroker.core.planner.Step;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.oauth.Pseudonyms;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.signin.pending.SignInTransaction;

/** The core's step for one pass through the loop, with what the audit record needs if the sign-in ends there. */
record Decision(Step step, Supplier<List<Skipped>> skipped) {
    static Decision of(SignInTransaction current, Rules rules, Pseudonyms pseudonyms) {
        SignIn signIn = current.signIn();
        Session session = current.session();
        Client client = signIn.request().client();
        Evidence evidence = session == null
                ? Evidence.NONE
                : Evidence.of(
                        rules,
                        signIn.ask(),
                        session.account(),
                        session.hops(),
                        signIn.state().hops());
        Account account = session == null || evidence.isEmpty() ? null : session.account();
        String subject = account == null ? null : pseudonyms.subject(client, account.id());
        Progress progress =
                new Progress(account, subject, evidence, signIn.state().visited(), current.input());
        Planner planner = new Planner(rules, signIn.ask(), pseudonyms.viewOf(client, rules));
        return new Decision(planner.next(progress, Instant.now()), () -> planner.skipped(progress));
    }
}
