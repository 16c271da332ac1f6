package org.amrbroker.upstream;

import java.time.Instant;
import java.util.List;

/** The certificates by which SAML providers know the broker. They change only in a rollover. */
public interface SamlCertificates {
    /** A certificate that is published, in base64. Its {@code state} is current or next. */
    record Published(String state, String use, String certificate, Instant notAfter) {}

    /** The current certificates, and during a rollover the next ones too. */
    List<Published> published();

    /** Publishes new certificates beside the current ones. False if a rollover is under way already. */
    boolean startRollover(String actor);

    /** Signs with the new certificate, and stops publishing the old ones. False if no rollover is under way. */
    boolean finishRollover(String actor);
}
