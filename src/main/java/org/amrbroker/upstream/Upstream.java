package org.amrbroker.upstream;

import io.smallrye.mutiny.Uni;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.web.Site;

/** One kind of issuer. A hop that fails gives a {@link HopFailure}, or a {@link CallFailure}. */
public interface Upstream {
    /** Its members and its secret. */
    IssuerKind kind();

    /** The address to send the browser to. It comes back to the issuer's callback, with the request's {@code state}. */
    Uni<String> begin(HopRequest request);

    /** What the issuer says, once every check has passed. */
    Uni<Report> finish(Callback callback);

    /** Looks at the issuer with no one signing in. */
    Uni<Findings> check(Issuer issuer);

    static String callbackUrl(Site site, Issuer issuer) {
        return site.url("/callback/" + issuer.id());
    }
}
