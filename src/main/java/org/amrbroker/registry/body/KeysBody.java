package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.keys.PublicKeys;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;

/** The {@code jwks} or {@code jwks_uri} of a client or an issuer. */
public final class KeysBody {
    private static final Type<JsonNode> PUBLIC_SET = Type.json(
            setSchema(), KeysBody::isPublicSet, "a JWK Set with a public key for signatures, and no private key");

    private final Member<JsonNode> inline;
    private final Member<String> remote;

    /** Declares both members in the shape. */
    public KeysBody(Shape shape) {
        inline = shape.member("jwks", PUBLIC_SET, "Its public keys, as a JWK Set.");
        remote = shape.member("jwks_uri", Type.URL, "Where its public keys are, in place of jwks.");
    }

    public Optional<KeySource> read(Members body) {
        if (inline.isIn(body) && remote.isIn(body)) {
            remote.refuse(body, "cannot be given together with jwks");
        }
        Optional<KeySource> published = remote.find(body).map(KeySource.Remote::new);
        return inline.find(body)
                .<KeySource>map(jwks -> new KeySource.Inline(jwks.toString()))
                .or(() -> published);
    }

    public void require(Members body, String why) {
        if (!inline.isIn(body) && !remote.isIn(body)) {
            inline.refuse(body, "or jwks_uri is required " + why);
        }
    }

    /** The one member of a key that is no string or list of strings. */
    private static ObjectNode setSchema() {
        ObjectNode key = Type.schema("object");
        key.putObject("properties").set("ext", Type.schema("boolean"));
        ObjectNode set = Type.schema("object");
        set.putObject("properties").set("keys", Type.schema("array").set("items", key));
        return set;
    }

    private static boolean isPublicSet(JsonNode jwks) {
        return Json.isSound(jwks)
                && jwks.path("keys").isArray()
                && jwks.path("keys").valueStream().noneMatch(key -> key.has("d") || key.has("k"))
                && jwks.path("keys")
                        .valueStream()
                        .anyMatch(key -> key.path("use").asText("sig").equals("sig") && PublicKeys.isReadable(key));
    }
}
