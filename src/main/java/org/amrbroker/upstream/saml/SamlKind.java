package org.amrbroker.upstream.saml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Protocol;
import org.amrbroker.registry.body.IssuerBody;
import org.amrbroker.registry.body.IssuerKind;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;
import org.jspecify.annotations.Nullable;

/** The members of a SAML provider, or of a federation of them. Neither has a secret. */
record SamlKind(boolean federation, MetadataStore store) implements IssuerKind {
    private static final Type<String> LONG_TEXT = Type.json(
                    Type.schema("string"),
                    value -> value.isTextual()
                            && !Json.isBlank(value)
                            && value.textValue().length() <= Xml.MAX_BYTES
                            && Text.isClean(value.textValue()),
                    "a string of at most 1 MiB")
            .map(JsonNode::textValue, "");
    private static final Declared ONE = new Declared(new Shape());
    private static final Declared MANY = new Declared(new Shape());
    private static final Member<List<String>> ENTITIES = MANY.shape
            .member(
                    "entities",
                    Type.TEXTS,
                    "The entity ids of the only providers that may be used. Removing one ends its sessions and grants.")
            .neverBlank();
    private static final Member<Map<String, List<String>>> TAGS = MANY.shape
            .member(
                    "entity_attributes",
                    Type.mapOf(Type.TEXTS),
                    "From an entity attribute's name to values. A provider must have one of them for each name.")
            .neverBlank();

    /** The members that both kinds have. */
    private static final class Declared {
        final Shape shape;
        final Member<String> metadata;
        final Member<String> url;
        final Member<String> certificate;
        final Member<Boolean> estimated;
        final Member<Duration> leeway;

        Declared(Shape shape) {
            this.shape = shape;
            metadata = shape.member("metadata", LONG_TEXT, "Its SAML metadata, as XML.");
            url = shape.member(
                    "metadata_url", Type.URL, "Where its SAML metadata is fetched from, in place of metadata.");
            certificate = shape.member(
                            "metadata_certificate",
                            LONG_TEXT,
                            "The certificate, as PEM, whose key must have signed the metadata.")
                    .neverBlank();
            estimated = shape.member(
                            "time_estimated", Type.FLAG, "For a provider whose AuthnInstant is always the present.")
                    .orElse(false)
                    .neverBlank();
            leeway = shape.member(
                            "clock_leeway",
                            Type.seconds(0, 300),
                            "How many seconds its clock may differ from the broker's.")
                    .orElse(Duration.ofMinutes(3));
        }
    }

    @Override
    public String name() {
        return federation ? "saml_federation" : "saml";
    }

    @Override
    public List<Issuer.Role> roles() {
        return federation ? List.of(Issuer.Role.IDENTITY) : List.of(Issuer.Role.values());
    }

    @Override
    public Shape shape() {
        return (federation ? MANY : ONE).shape;
    }

    @Override
    public Optional<Type<String>> iss() {
        return federation ? Optional.empty() : Optional.of(IssuerBody.NAME_ISS);
    }

    @Override
    public ObjectNode defaults() {
        ObjectNode defaults = Json.object();
        ObjectNode classes = defaults.putObject("acr_map");
        BiConsumer<String, String> gives =
                (name, method) -> classes.putObject(name).putArray("methods").add(method);
        String usual = "urn:oasis:names:tc:SAML:2.0:ac:classes:";
        gives.accept(usual + "PasswordProtectedTransport", "pwd");
        gives.accept(usual + "Password", "pwd");
        gives.accept(usual + "TimeSyncToken", "otp");
        gives.accept(usual + "SmartcardPKI", "sc");
        gives.accept(usual + "Smartcard", "sc");
        gives.accept(usual + "Kerberos", "wia");
        gives.accept("https://refeds.org/profile/mfa", Methods.MFA);
        defaults.putObject("amr_map")
                .putArray("http://schemas.microsoft.com/claims/multipleauthn")
                .add(Methods.MFA);
        return defaults;
    }

    @Override
    public Protocol read(Members body, @Nullable String sealedSecret) {
        Declared members = federation ? MANY : ONE;
        Optional<String> xml = members.metadata.find(body);
        Optional<String> url = members.url.find(body);
        if (members.metadata.isIn(body) == members.url.isIn(body)) {
            members.metadata.refuse(body, "or metadata_url is required, and not both");
        }
        X509Certificate certificate =
                members.certificate.find(body).flatMap(Signatures::certificate).orElse(null);
        boolean lacksCertificate = certificate == null && (federation || members.certificate.isIn(body));
        if (lacksCertificate) {
            members.certificate.refuse(
                    body, "must be one certificate as PEM, with an EC key or an RSA key of at least 2048 bits");
        }
        MetadataSource source = new MetadataSource(
                xml.or(() -> url).orElse(""), federation ? null : IssuerBody.issIn(body), certificate);
        Directory inline = null;
        try {
            inline = xml.isPresent() && !lacksCertificate ? new Directory(source.readInline()) : null;
        } catch (SamlFault fault) {
            members.metadata.refuse(body, "cannot be used, since " + fault.reason());
        }
        return new SamlSettings(
                source,
                inline,
                store,
                federation ? entities(body) : List.of(),
                federation ? tags(body) : Map.of(),
                members.leeway.get(body),
                members.estimated.get(body));
    }

    /** An empty list would let every provider in. */
    private static List<String> entities(Members body) {
        Optional<List<String>> entities = ENTITIES.find(body);
        if (entities.filter(List::isEmpty).isPresent()) {
            ENTITIES.refuse(body, "must list one or more entity ids, or be left out");
        }
        return entities.orElse(List.of());
    }

    private static Map<String, List<String>> tags(Members body) {
        Map<String, List<String>> tags = TAGS.get(body);
        if (tags.containsValue(List.of())) {
            TAGS.refuse(body, "must have one or more values for each name");
        }
        return tags;
    }
}
