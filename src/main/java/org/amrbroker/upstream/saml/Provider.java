package org.amrbroker.upstream.saml;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.crypto.dsig.XMLSignature;
import org.amrbroker.core.json.Emails;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.web.Urls;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * One identity provider, as its metadata describes it. This is a stored format.
 *
 * @param endpoint where requests go by HTTP-Redirect
 * @param certificates those for signing, in base64
 * @param scopes in lower case; {@code scopePatterns} are regular expressions
 * @param names in every language, the one to show first
 * @param tags its entity attributes
 */
record Provider(
        String entityId,
        String endpoint,
        List<String> certificates,
        List<String> scopes,
        List<String> scopePatterns,
        List<String> names,
        Map<String, List<String>> tags,
        Instant validUntil) {
    static final Instant NO_END = Instant.parse("9999-12-31T00:00:00Z");

    private static final String UI = "urn:oasis:names:tc:SAML:metadata:ui";
    private static final String ATTRIBUTE = "urn:oasis:names:tc:SAML:metadata:attribute";
    private static final String SHIBBOLETH = "urn:mace:shibboleth:metadata:1.0";
    private static final String REDIRECT = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect";
    private static final int MAX_ID_LENGTH = 1024;

    /** Fails unless the {@code EntityDescriptor} is that of an identity provider which the broker can use. */
    static Provider read(Element entity, Instant validUntil) {
        String id = entity.getAttribute("entityID");
        SamlFault.unless(
                !id.isBlank() && id.length() <= MAX_ID_LENGTH && !id.equals(Issuer.FEDERATION),
                "it has no usable entityID");
        Element role = Xml.all(entity, Xml.METADATA, "IDPSSODescriptor")
                .filter(each -> List.of(
                                each.getAttribute("protocolSupportEnumeration").split("\\s+", -1))
                        .contains(Xml.PROTOCOL))
                .findFirst()
                .orElseThrow(() -> new SamlFault("it describes no SAML 2.0 identity provider"));
        String endpoint = Xml.all(role, Xml.METADATA, "SingleSignOnService")
                .filter(service -> service.getAttribute("Binding").equals(REDIRECT))
                .map(service -> service.getAttribute("Location").trim())
                .filter(Urls::isSecure)
                .findFirst()
                .orElseThrow(() -> new SamlFault("it has no HTTP-Redirect endpoint that is " + Urls.RULE));
        List<String> certificates = Xml.all(role, Xml.METADATA, "KeyDescriptor")
                .filter(key ->
                        !key.hasAttribute("use") || key.getAttribute("use").equals("signing"))
                .flatMap(key -> Xml.all(key, XMLSignature.XMLNS, "KeyInfo", "X509Data", "X509Certificate")
                        .limit(1))
                .map(certificate -> Xml.text(certificate).replaceAll("\\s", ""))
                .distinct()
                .toList();
        SamlFault.unless(!certificates.isEmpty(), "it has no signing certificate");
        List<Element> extensions = Stream.of(entity, role)
                .flatMap(each -> Xml.all(each, Xml.METADATA, "Extensions"))
                .toList();
        Map<Boolean, List<String>> scopes = extensions.stream()
                .flatMap(each -> Xml.all(each, SHIBBOLETH, "Scope"))
                .collect(Collectors.partitioningBy(
                        scope -> Set.of("true", "1").contains(scope.getAttribute("regexp")),
                        Collectors.mapping(Xml::text, Collectors.toList())));
        return new Provider(
                id,
                endpoint,
                certificates,
                scopes.getOrDefault(false, List.of()).stream()
                        .map(Emails::withoutAsciiCase)
                        .distinct()
                        .toList(),
                List.copyOf(scopes.getOrDefault(true, List.of())),
                namesOf(entity, extensions),
                Attributes.in(extensions.stream().flatMap(each -> Xml.all(each, ATTRIBUTE, "EntityAttributes"))),
                earliest(role, earliest(entity, validUntil)));
    }

    /** The earliest {@code validUntil} around an element holds. */
    static Instant earliest(Element element, Instant outer) {
        return Xml.time(element, "validUntil").filter(outer::isAfter).orElse(outer);
    }

    boolean isValid() {
        return Instant.now().isBefore(validUntil);
    }

    List<X509Certificate> usableCertificates() {
        return certificates.stream()
                .flatMap(text -> Signatures.certificate(text).stream())
                .toList();
    }

    boolean hasScopes() {
        return !scopes.isEmpty() || !scopePatterns.isEmpty();
    }

    /** Scopes are compared whole. */
    boolean hasScopeOf(@Nullable String scoped) {
        return Emails.domainOf(scoped)
                .filter(domain -> scopes.contains(domain)
                        || scopePatterns.stream().anyMatch(pattern -> BoundedMatch.matches(pattern, domain)))
                .isPresent();
    }

    String name() {
        return names.isEmpty() ? entityId : names.get(0);
    }

    /** About how much memory it takes. */
    long size() {
        return Stream.concat(
                                Stream.of(
                                        certificates, scopes, scopePatterns, names, names, List.of(entityId, endpoint)),
                                tags.values().stream())
                        .flatMap(List::stream)
                        .mapToLong(text -> 48L + text.length())
                        .sum()
                + tags.keySet().stream().mapToLong(name -> 96L + name.length()).sum()
                + 256;
    }

    private static List<String> namesOf(Element entity, List<Element> extensions) {
        return Stream.concat(
                        extensions.stream().flatMap(each -> Xml.all(each, UI, "UIInfo", "DisplayName")),
                        Xml.all(entity, Xml.METADATA, "Organization", "OrganizationDisplayName"))
                .sorted(Comparator.comparing(name ->
                        !name.getAttributeNS(XMLConstants.XML_NS_URI, "lang").startsWith("en")))
                .map(name -> Text.start(Xml.text(name)))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }
}
