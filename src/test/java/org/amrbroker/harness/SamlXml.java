package org.amrbroker.harness;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The documents of a SAML identity provider, before they are signed. */
public final class SamlXml {
    public static final String CLASSES = "urn:oasis:names:tc:SAML:2.0:ac:classes:";
    public static final String SUBJECT_ID = "urn:oasis:names:tc:SAML:attribute:subject-id";

    private static final String SAML = "xmlns:saml=\"urn:oasis:names:tc:SAML:2.0:assertion\"";

    private SamlXml() {}

    /** A provider named {@code name}, whose scope is {@code name.example}. */
    public static String entity(String name, String endpoint, XmlKey key) {
        return """
                <md:EntityDescriptor xmlns:md="urn:oasis:names:tc:SAML:2.0:metadata" entityID="https://%1$s.example/idp">
                <md:Extensions><a:EntityAttributes xmlns:a="urn:oasis:names:tc:SAML:metadata:attribute" %4$s>%5$s</a:EntityAttributes></md:Extensions>
                <md:IDPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
                <md:Extensions><Scope xmlns="urn:mace:shibboleth:metadata:1.0">%1$s.example</Scope><UIInfo xmlns="urn:oasis:names:tc:SAML:metadata:ui">
                <DisplayName xml:lang="fr">Université %1$s</DisplayName><DisplayName xml:lang="en">&lt;b>%1$s University</DisplayName></UIInfo></md:Extensions>
                <md:KeyDescriptor><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data><X509Certificate>%3$s</X509Certificate></X509Data></KeyInfo></md:KeyDescriptor>
                <md:SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect" Location="%2$s"/>
                </md:IDPSSODescriptor></md:EntityDescriptor>""".formatted(name, endpoint, key.base64(), SAML, attribute("category", name));
    }

    public static String aggregate(Instant validUntil, String content) {
        return "<md:EntitiesDescriptor xmlns:md=\"urn:oasis:names:tc:SAML:2.0:metadata\" ID=\"all\" validUntil=\"%s\">\n%s\n</md:EntitiesDescriptor>"
                .formatted(validUntil, content);
    }

    public static String attribute(String name, String value) {
        return "<saml:Attribute Name=\"%s\"><saml:AttributeValue>%s</saml:AttributeValue></saml:Attribute>"
                .formatted(name, value);
    }

    /** That {@code ada.guest} gave a password just now. {@code base} is the broker's public address. */
    public static String assertion(String entityId, String base, String request, String attributes) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        return """
                <saml:Assertion %1$s ID="assertion" Version="2.0" IssueInstant="%5$s"><saml:Issuer>%2$s</saml:Issuer><saml:Subject>\
                <saml:NameID Format="urn:oasis:names:tc:SAML:2.0:nameid-format:persistent">ada.guest</saml:NameID>\
                <saml:SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer">\
                <saml:SubjectConfirmationData InResponseTo="%4$s" NotOnOrAfter="%6$s" Recipient="%3$s/saml/acs"/></saml:SubjectConfirmation></saml:Subject>\
                <saml:Conditions NotBefore="%5$s" NotOnOrAfter="%6$s">\
                <saml:AudienceRestriction><saml:Audience>%3$s/saml/metadata</saml:Audience></saml:AudienceRestriction></saml:Conditions>\
                <saml:AuthnStatement AuthnInstant="%5$s"><saml:AuthnContext><saml:AuthnContextClassRef>%7$sPassword</saml:AuthnContextClassRef>\
                </saml:AuthnContext></saml:AuthnStatement><saml:AttributeStatement>%8$s</saml:AttributeStatement></saml:Assertion>""".formatted(SAML, entityId, base, request, now, now.plusSeconds(3600), CLASSES, attributes);
    }

    public static String response(String entityId, String base, String request, String content) {
        return """
                <p:Response xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" %s ID="response" Version="2.0" Destination="%s/saml/acs" InResponseTo="%s">\
                <saml:Issuer>%s</saml:Issuer><p:Status><p:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></p:Status>%s</p:Response>""".formatted(SAML, base, request, entityId, content);
    }
}
