package org.amrbroker.upstream;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.web.Site;

/** One kind of issuer. A hop that fails gives a {@link HopFailure}, or a {@link CallFailure}. */
public interface Upstream {
    /** One of a federation's providers, as a person is shown it. */
    record Listed(String id, String name, String domains) {}

    /** Its members and its secret. */
    IssuerKind kind();

    /** The address to send the browser to. It comes back to the issuer's callback, with the request's {@code state}. */
    Uni<String> begin(HopRequest request);

    /** What the issuer says, once every check has passed. */
    Uni<Report> finish(Callback callback);

    /** Looks at the issuer with no one signing in. */
    Uni<Findings> check(Issuer issuer);

    /** The providers that match some words, if the person must choose one before the hop can begin. */
    default Optional<List<Listed>> providers(HopRequest request, String words) {
        return Optional.empty();
    }

    /** What is likely wrong with the issuer, as far as is known without calling it. */
    default List<String> warnings(Issuer issuer) {
        return List.of();
    }

    /** The address that the operator registers at the issuer. */
    default String returnUrl(Site site, Issuer issuer) {
        return callbackUrl(site, issuer);
    }

    static String callbackUrl(Site site, Issuer issuer) {
        return site.url("/callback/" + issuer.id());
    }
}
