package org.amrbroker.signin;

import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Set;
import org.amrbroker.account.Session;
import org.amrbroker.core.planner.Step;
import org.amrbroker.grant.Codes;
import org.amrbroker.grant.DeviceCodes;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.OAuthError;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.signin.pending.SignInTransaction;
import org.amrbroker.web.Notice;
import org.amrbroker.web.PageError;

/** Ends the sign-in of a device, which learns of it when it next asks. The person sees a page. */
@Singleton
final class DeviceCompletion implements Completion {
    /** After these the person can enter the code again. */
    private static final Set<String> PASSING = Set.of("temporarily_unavailable", "login_required");

    private final Codes codes;
    private final DeviceCodes devices;

    DeviceCompletion(Codes codes, DeviceCodes devices) {
        this.codes = codes;
        this.devices = devices;
    }

    @Override
    public boolean serves(AuthorizationRequest request) {
        return request.userCode().isPresent();
    }

    /** If the code has ended meanwhile, nothing is stored. */
    @Override
    public Response issue(SignInTransaction current, Session session, Step.Issue issue) {
        SignIn signIn = current.signIn();
        Instant expires = devices.decide(current.tx(), signIn.request(), signIn.txn())
                .orElseThrow(() -> new PageError(Notice.of("device.ended")));
        codes.store(current.tx(), signIn.txn(), signIn.request(), session, issue.evidence(), issue.told(), expires);
        return Notice.of("device.done").toPage(200, signIn.request().uiLocales());
    }

    @Override
    public Response refuse(SignInTransaction current, OAuthError error) {
        boolean passing = PASSING.contains(error.error());
        if (!passing) {
            devices.decide(current.tx(), current.signIn().request(), null);
        }
        return Notice.of(passing ? "device.again" : "device.refused")
                .because(error.description())
                .toPage(200, current.signIn().request().uiLocales());
    }
}
