package org.amrbroker.upstream.saml;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.json.Text;
import org.amrbroker.outbound.CallFailure;
import org.amrbroker.outbound.Download;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * Where an issuer's metadata is, and what it must be like.
 *
 * @param location an address, or the XML itself
 * @param entityId the one provider that is wanted; {@code null} for all those of a federation
 * @param certificate whose key must have signed it
 */
record MetadataSource(
        String location,
        @Nullable String entityId,
        @Nullable X509Certificate certificate) {
    private static final Duration LONGEST_FOR_ONE = Duration.ofSeconds(5);
    private static final Duration LONGEST_FOR_AN_AGGREGATE = Duration.ofMinutes(5);

    List<Provider> fetch() {
        try (InputStream document = entityId == null
                ? Download.open(location, AggregateReader.MAX_BYTES, LONGEST_FOR_AN_AGGREGATE)
                : Download.open(location, Xml.MAX_BYTES, LONGEST_FOR_ONE)) {
            List<Provider> providers = read(document);
            SamlFault.unless(providers.isEmpty() || providers.stream().anyMatch(Provider::isValid), "it has expired");
            return providers;
        } catch (IOException e) {
            throw new CallFailure(location, "could not be read: " + Text.excerpt(e.toString()));
        }
    }

    List<Provider> readInline() {
        try {
            return read(new ByteArrayInputStream(Xml.utf8(location)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Provider> read(InputStream document) throws IOException {
        if (entityId == null) {
            return AggregateReader.read(document, requireNonNull(certificate).getPublicKey());
        }
        Element root = Xml.parse(document.readAllBytes());
        if (certificate != null) {
            Signatures.verify(root, List.of(certificate.getPublicKey()));
        }
        Provider provider = find(root, Provider.NO_END)
                .findFirst()
                .orElseThrow(
                        () -> new SamlFault("it has no entity whose entityID is exactly " + Text.excerpt(entityId)));
        SamlFault.unless(
                !provider.usableCertificates().isEmpty(),
                "it has no signing certificate with an EC key, or an RSA key of 2048 bits");
        return List.of(provider);
    }

    private Stream<Provider> find(Element element, Instant validUntil) {
        if (Xml.is(element, Xml.METADATA, "EntitiesDescriptor")) {
            return Xml.children(element).flatMap(child -> find(child, Provider.earliest(element, validUntil)));
        }
        return Stream.of(element)
                .filter(entity -> Xml.is(entity, Xml.METADATA, "EntityDescriptor")
                        && entity.getAttribute("entityID").equals(entityId))
                .map(entity -> Provider.read(entity, validUntil));
    }
}
