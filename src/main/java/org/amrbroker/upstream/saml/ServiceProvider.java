package org.amrbroker.upstream.saml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.Signature;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import javax.xml.crypto.dsig.SignatureMethod;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.upstream.AcrValues;
import org.amrbroker.upstream.HopRequest;
import org.amrbroker.web.Query;
import org.amrbroker.web.Site;

/** The broker as a service provider: its metadata, its requests, and the names that tie an answer to a request. */
@Singleton
final class ServiceProvider {
    private static final String POST = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST";
    private static final int TAG_LENGTH = 20;
    private static final String METADATA = """
            <?xml version="1.0" encoding="UTF-8"?>
            <md:EntityDescriptor xmlns:md="urn:oasis:names:tc:SAML:2.0:metadata" xmlns:ds="http://www.w3.org/2000/09/xmldsig#" entityID="%s">
              <md:Extensions>
                <mdattr:EntityAttributes xmlns:mdattr="urn:oasis:names:tc:SAML:metadata:attribute" xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion">
                  <saml:Attribute Name="urn:oasis:names:tc:SAML:profiles:subject-id:req" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:uri">
                    <saml:AttributeValue>any</saml:AttributeValue>
                  </saml:Attribute>
                </mdattr:EntityAttributes>
              </md:Extensions>
              <md:SPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol" AuthnRequestsSigned="true">
            %s    <md:NameIDFormat>urn:oasis:names:tc:SAML:2.0:nameid-format:persistent</md:NameIDFormat>
                <md:AssertionConsumerService Binding="%s" Location="%s" index="0" isDefault="true"/>
              </md:SPSSODescriptor>
            </md:EntityDescriptor>
            """;
    private static final String KEY = """
                <md:KeyDescriptor use="%s">
                  <ds:KeyInfo><ds:X509Data><ds:X509Certificate>%s</ds:X509Certificate></ds:X509Data></ds:KeyInfo>%s
                </md:KeyDescriptor>
            """;
    private static final String CIPHERS = Stream.of(
                    Decryption.XENC11 + "aes256-gcm",
                    Decryption.XENC11 + "aes128-gcm",
                    Decryption.XENC + "aes256-cbc",
                    Decryption.XENC + "aes128-cbc",
                    Decryption.XENC + "rsa-oaep-mgf1p",
                    Decryption.XENC11 + "rsa-oaep")
            .map("\n      <md:EncryptionMethod Algorithm=\"%s\"/>"::formatted)
            .collect(joining());
    private static final String REQUEST = """
            <samlp:AuthnRequest xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion" \
            ID="%s" Version="2.0" IssueInstant="%s" Destination="%s" ProtocolBinding="%s" AssertionConsumerServiceURL="%s"%s>\
            <saml:Issuer>%s</saml:Issuer><samlp:NameIDPolicy AllowCreate="true"/>%s</samlp:AuthnRequest>""";

    private final Site site;
    private final KeyedHashes hashes;
    private final ServiceKeys keys;

    ServiceProvider(Site site, KeyedHashes hashes, ServiceKeys keys) {
        this.site = site;
        this.hashes = hashes;
        this.keys = keys;
    }

    String entityId() {
        return site.url("/saml/metadata");
    }

    String consumerUrl() {
        return site.url("/saml/acs");
    }

    String metadata() {
        String descriptors = keys.published().stream()
                .map(key ->
                        KEY.formatted(key.use(), key.certificate(), key.use().equals("encryption") ? CIPHERS : ""))
                .collect(joining());
        return METADATA.formatted(Xml.escaped(entityId()), descriptors, POST, Xml.escaped(consumerUrl()));
    }

    /** The HTTP-Redirect binding (SAML Bindings 3.4.4). */
    String urlFor(HopRequest request, Provider provider) {
        List<String> classes = AcrValues.giving(request.wanted(), request.issuer());
        String xml = REQUEST.formatted(
                requestId(request.state(), provider.entityId()),
                Instant.now().truncatedTo(ChronoUnit.SECONDS),
                Xml.escaped(provider.endpoint()),
                POST,
                Xml.escaped(consumerUrl()),
                request.maxAge() == null ? "" : " ForceAuthn=\"true\"",
                Xml.escaped(entityId()),
                classes.isEmpty()
                        ? ""
                        : classes.stream()
                                .map(name -> "<saml:AuthnContextClassRef>" + Xml.escaped(name)
                                        + "</saml:AuthnContextClassRef>")
                                .collect(joining(
                                        "",
                                        "<samlp:RequestedAuthnContext Comparison=\"exact\">",
                                        "</samlp:RequestedAuthnContext>")));
        Query query = new Query()
                .with("SAMLRequest", deflated(xml))
                .with(
                        "RelayState",
                        request.state()
                                + tag(
                                        Purposes.SAML_RELAY_STATE,
                                        request.issuer().id() + " " + request.state()))
                .with("SigAlg", SignatureMethod.RSA_SHA256);
        return query.with("Signature", signed(query.encoded())).appendedTo(provider.endpoint());
    }

    /** The hop's state, if the broker made this {@code RelayState} for the issuer. */
    Optional<String> stateIn(String relayState, Issuer issuer) {
        String state = relayState.substring(0, Math.max(0, relayState.length() - TAG_LENGTH));
        return Optional.of(state)
                .filter(given -> MessageDigest.isEqual(
                        relayState.getBytes(UTF_8),
                        (given + tag(Purposes.SAML_RELAY_STATE, issuer.id() + " " + given)).getBytes(UTF_8)));
    }

    /** It names the hop and then the provider, so an answer shows that it is from the one that was asked. */
    String requestId(String state, String entityId) {
        return requestIdStart(state) + tag(Purposes.SAML_REQUEST, state + " " + entityId);
    }

    String requestIdStart(String state) {
        return "_" + tag(Purposes.SAML_REQUEST, state);
    }

    private String tag(String purpose, String value) {
        return hashes.of(purpose, value).substring(0, TAG_LENGTH);
    }

    private String signed(String query) {
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(keys.signing());
            signature.update(query.getBytes(UTF_8));
            return Base64.getEncoder().encodeToString(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A SAML request cannot be signed", e);
        }
    }

    private static String deflated(String xml) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        try (DeflaterOutputStream out = new DeflaterOutputStream(bytes, deflater)) {
            out.write(xml.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
