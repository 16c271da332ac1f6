package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Protocol;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;
import org.jspecify.annotations.Nullable;

/** What the registry must know of one kind of issuer: its own members, and its secret if it has one. */
public interface IssuerKind {
    /** The value of {@code kind}. */
    String name();

    /** The roles that it can have. The first is the default. */
    List<Issuer.Role> roles();

    /** Its members, beyond those that every issuer has. */
    Shape shape();

    Protocol read(Members body, @Nullable String sealedSecret);

    default boolean needsSecret(ObjectNode body) {
        return false;
    }

    /** Whether a stored secret may go on being used, which it must not if it could now be sent to someone else. */
    default boolean keepsSecret(ObjectNode before, ObjectNode after) {
        return false;
    }

    /** What its {@code issuer} must be. Empty for a federation, which has none. */
    default Optional<Type<String>> iss() {
        return Optional.of(IssuerBody.URL_ISS);
    }

    /** Members that lie beneath those of a preset. */
    default ObjectNode defaults() {
        return Json.object();
    }
}
