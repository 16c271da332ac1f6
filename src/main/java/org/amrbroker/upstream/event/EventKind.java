package org.amrbroker.upstream.event;

import java.util.List;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.core.trust.Protocol;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.registry.body.KeysBody;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;
import org.jspecify.annotations.Nullable;

/** The members of an event issuer. It has no secret. */
public record EventKind() implements IssuerKind {
    private static final Shape SHAPE = new Shape();
    private static final Member<String> CHALLENGE_URL = SHAPE.member(
                    "challenge_url", Type.URL, "Where the browser is sent with a challenge.")
            .required();
    private static final KeysBody KEYS = new KeysBody(SHAPE);

    @Override
    public String name() {
        return "event";
    }

    @Override
    public List<Issuer.Role> roles() {
        return List.of(Issuer.Role.FACTOR);
    }

    @Override
    public Shape shape() {
        return SHAPE;
    }

    @Override
    public Protocol read(Members body, @Nullable String sealedSecret) {
        KEYS.require(body, "to check its events");
        return new EventSettings(CHALLENGE_URL.get(body), KEYS.read(body).orElseGet(() -> new KeySource.Remote("")));
    }
}
