package org.amrbroker.audit;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.UUID;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.HopOutcome;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Tells the log and the metrics what the history has stored. Every label is a fixed word or an issuer's id. */
@Startup
@Singleton
final class SignInTelemetry {
    private static final Logger LOG = Logger.getLogger("org.amrbroker.sign-ins");
    private static final String TXN = "txn";

    private final MeterRegistry meters;
    private final Counter issued;
    private final Counter denied;

    SignInTelemetry(MeterRegistry meters) {
        this.meters = meters;
        issued = meters.counter("broker.sign.ins", "outcome", "issued");
        denied = meters.counter("broker.sign.ins", "outcome", "denied");
    }

    void ended(HopRecord hop) {
        meters.counter(
                        "broker.hops",
                        "issuer",
                        hop.issuer(),
                        "outcome",
                        hop.outcome().word())
                .increment();
        if (hop.outcome() != HopOutcome.SUCCEEDED) {
            String why = hop.dropped().stream().map(Dropped::why).findFirst().orElse("");
            log(hop.txn(), "Hop at " + hop.issuer() + " " + hop.outcome().word() + ": " + why);
        }
    }

    void ended(SignInRecord signIn) {
        String opening = "Sign-in for " + signIn.clientId() + " " + signIn.outcomeWord();
        if (signIn.outcome() instanceof SignInRecord.Denied denial) {
            denied.increment();
            log(signIn.txn(), opening + ": " + denial.reason());
        } else {
            issued.increment();
            log(signIn.txn(), opening);
        }
    }

    private static void log(UUID txn, String message) {
        MDC.put(TXN, txn.toString());
        try {
            LOG.info(message);
        } finally {
            MDC.remove(TXN);
        }
    }
}
