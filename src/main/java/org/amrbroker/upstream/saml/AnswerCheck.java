package org.amrbroker.upstream.saml;

import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Text;
import org.amrbroker.upstream.HopFailure;
import org.w3c.dom.Element;

/**
 * Checks a {@code Response} as the Web Browser SSO profile says (SAML Profiles 4.1.4). All that is believed is read from
 * the one assertion, inside what is signed. An unsigned part can only cause a refusal.
 *
 * @param providers finds the provider of this entity id, if it may be used
 * @param requestId gives the id that the hop's request had if it went to this entity id
 */
record AnswerCheck(
        String audience,
        String recipient,
        Function<String, Optional<Provider>> providers,
        UnaryOperator<String> requestId,
        String requestIdStart,
        Supplier<List<PrivateKey>> decrypting,
        Duration leeway) {
    private static final String STATUS = "urn:oasis:names:tc:SAML:2.0:status:";
    private static final String BEARER = "urn:oasis:names:tc:SAML:2.0:cm:bearer";
    private static final Set<String> CONDITIONS = Set.of("AudienceRestriction", "OneTimeUse", "ProxyRestriction");

    record Checked(Provider provider, Element assertion) {}

    /** Fails with a {@link HopFailure} for an error status, and with a {@link SamlFault} for all else. */
    Checked of(byte[] xml) {
        Element response = Xml.parse(xml);
        SamlFault.unless(Xml.is(response, Xml.PROTOCOL, "Response"), "it is not a Response");
        SamlFault.unless(
                !response.hasAttribute("Destination")
                        || response.getAttribute("Destination").equals(recipient),
                "its Destination is not " + recipient);
        SamlFault.unless(
                !response.hasAttribute("InResponseTo")
                        || response.getAttribute("InResponseTo").startsWith(requestIdStart),
                "it answers another request");
        requireSuccess(Xml.required(response, Xml.PROTOCOL, "Status"));

        List<Element> parts = Stream.of("Assertion", "EncryptedAssertion")
                .flatMap(name -> Xml.all(response, Xml.ASSERTION, name))
                .toList();
        SamlFault.unless(parts.size() == 1, "it must have exactly one assertion");
        boolean encrypted = Xml.is(parts.get(0), Xml.ASSERTION, "EncryptedAssertion");
        Optional<String> sender = Xml.one(response, Xml.ASSERTION, "Issuer").map(Xml::text);
        boolean responseIsSigned = Signatures.isSigned(response);
        if (responseIsSigned) {
            SamlFault.unless(response.hasAttribute("Destination"), "it is signed, and so must have a Destination");
            Signatures.verify(
                    response,
                    keysOf(provider(
                            sender.orElseThrow(() -> new SamlFault("it is signed, and so must have an Issuer")))));
        }
        Element assertion = encrypted ? Decryption.open(parts.get(0), decrypting.get()) : parts.get(0);
        Provider provider = provider(Xml.text(Xml.required(assertion, Xml.ASSERTION, "Issuer")));
        SamlFault.unless(
                sender.map(provider.entityId()::equals).orElse(true),
                "the response and the assertion name two issuers");
        if (!responseIsSigned || Signatures.isSigned(assertion)) {
            Signatures.verify(assertion, keysOf(provider));
        }
        requireConditions(Xml.required(assertion, Xml.ASSERTION, "Conditions"));
        requireConfirmation(assertion, requestId.apply(provider.entityId()));
        return new Checked(provider, assertion);
    }

    private Provider provider(String entityId) {
        return providers
                .apply(entityId)
                .orElseThrow(() -> new SamlFault("its Issuer is not a provider that is trusted now"));
    }

    private void requireConditions(Element conditions) {
        requireCurrent(conditions);
        List<Element> restrictions =
                Xml.all(conditions, Xml.ASSERTION, "AudienceRestriction").toList();
        SamlFault.unless(
                !restrictions.isEmpty()
                        && restrictions.stream()
                                .allMatch(each -> Xml.all(each, Xml.ASSERTION, "Audience")
                                        .map(Xml::text)
                                        .anyMatch(audience::equals)),
                "each AudienceRestriction must name " + audience + ", and there must be one");
        SamlFault.unless(
                Xml.children(conditions).allMatch(each -> CONDITIONS.contains(each.getLocalName())),
                "it has a condition that the broker does not know");
    }

    private void requireConfirmation(Element assertion, String id) {
        Element data = Xml.all(Xml.required(assertion, Xml.ASSERTION, "Subject"), Xml.ASSERTION, "SubjectConfirmation")
                .filter(confirmation -> confirmation.getAttribute("Method").equals(BEARER))
                .flatMap(confirmation -> Xml.all(confirmation, Xml.ASSERTION, "SubjectConfirmationData"))
                .filter(each -> each.getAttribute("Recipient").equals(recipient))
                .findFirst()
                .orElseThrow(() -> new SamlFault("it has no bearer confirmation whose Recipient is " + recipient));
        SamlFault.unless(
                data.getAttribute("InResponseTo").equals(id),
                "its InResponseTo is not the request that this hop sent to this provider");
        SamlFault.unless(data.hasAttribute("NotOnOrAfter"), "its confirmation has no NotOnOrAfter");
        requireCurrent(data);
    }

    private void requireCurrent(Element element) {
        Instant now = Instant.now();
        SamlFault.unless(
                Xml.time(element, "NotBefore")
                        .filter(now.plus(leeway)::isBefore)
                        .isEmpty(),
                "its NotBefore is in the future");
        SamlFault.unless(
                Xml.time(element, "NotOnOrAfter")
                        .map(now.minus(leeway)::isBefore)
                        .orElse(true),
                "it has expired");
    }

    private static void requireSuccess(Element status) {
        String code = Xml.required(status, Xml.PROTOCOL, "StatusCode").getAttribute("Value");
        if (code.equals(STATUS + "Success")) {
            return;
        }
        String detail = Xml.one(status, Xml.PROTOCOL, "StatusCode", "StatusCode")
                .map(inner -> inner.getAttribute("Value"))
                .orElse(code);
        throw new HopFailure(
                Set.of(STATUS + "AuthnFailed", STATUS + "RequestDenied").contains(detail)
                        ? HopOutcome.CANCELLED
                        : HopOutcome.REJECTED,
                "the provider answered " + Text.excerpt(detail.replace(STATUS, "")),
                Xml.all(status, Xml.PROTOCOL, "StatusMessage")
                        .limit(1)
                        .map(message -> new Dropped("the provider's StatusMessage", Text.start(Xml.text(message))))
                        .toList(),
                detail.equals(STATUS + "NoAuthnContext"));
    }

    private static List<PublicKey> keysOf(Provider provider) {
        return provider.usableCertificates().stream()
                .map(X509Certificate::getPublicKey)
                .toList();
    }
}
