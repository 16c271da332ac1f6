package org.amrbroker.harness;

/** An issuer of any kind, whose other side the test provides. */
public final class AnyIssuer extends Registered {
    AnyIssuer(Broker broker, String id) {
        super(broker, "issuers", id);
    }

    public AnyIssuer configure(String members) {
        put(members);
        return this;
    }
}
