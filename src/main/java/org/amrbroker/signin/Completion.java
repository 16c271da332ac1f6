package org.amrbroker.signin;

import jakarta.ws.rs.core.Response;
import org.amrbroker.account.Session;
import org.amrbroker.core.planner.Step;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.signin.pending.SignInTransaction;

/** How the end of a sign-in reaches its client, and what the browser sees. Each way to begin a sign-in has one. */
public interface Completion {
    boolean serves(AuthorizationRequest request);

    /** Stores the grant, in the sign-in's transaction. */
    Response issue(SignInTransaction current, Session session, Step.Issue issue);

    Response refuse(SignInTransaction current, OAuthError error);
}
