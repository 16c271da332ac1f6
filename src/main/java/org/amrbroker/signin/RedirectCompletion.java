package org.amrbroker.signin;

import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import org.amrbroker.account.Session;
import org.amrbroker.core.planner.Step;
import org.amrbroker.grant.Codes;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.AuthorizationResponses;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.signin.pending.SignInTransaction;

/** Ends a sign-in of the code flow: the browser takes a code or an error to the client's redirect URI. */
@Singleton
final class RedirectCompletion implements Completion {
    private final Codes codes;
    private final AuthorizationResponses responses;

    RedirectCompletion(Codes codes, AuthorizationResponses responses) {
        this.codes = codes;
        this.responses = responses;
    }

    @Override
    public boolean serves(AuthorizationRequest request) {
        return request.parameters().has("redirect_uri");
    }

    @Override
    public Response issue(SignInTransaction current, Session session, Step.Issue issue) {
        AuthorizationRequest request = current.signIn().request();
        return responses.code(
                request.address(),
                codes.issue(current.tx(), current.signIn().txn(), request, session, issue.evidence(), issue.told()));
    }

    @Override
    public Response refuse(SignInTransaction current, OAuthError error) {
        return responses.error(current.signIn().request().address(), error);
    }
}
