package org.amrbroker.demo.issuer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.time.Instant;
import org.amrbroker.core.json.Json;

/** Stands in for a security key, which a demo cannot expect a visitor to own. It checks only that its button was pressed. */
final class KeyCheck implements Check {
    @CheckedTemplate(basePath = "demo")
    record key(String issuer) implements TemplateInstance {}

    @Override
    public String method() {
        return "hwk";
    }

    @Override
    public ObjectNode properties() {
        return Json.object();
    }

    @Override
    public TemplateInstance page(String issuerName, boolean failed) {
        return new key(issuerName);
    }

    @Override
    public boolean passes(String secret, Instant now) {
        return secret.equals("touched");
    }
}
