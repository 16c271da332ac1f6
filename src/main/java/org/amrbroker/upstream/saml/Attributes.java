package org.amrbroker.upstream.saml;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Emails;
import org.amrbroker.core.json.Json;
import org.amrbroker.upstream.HopFailure;
import org.w3c.dom.Element;

/** Turns an assertion's attributes into claims about the person, and finds who it is. */
final class Attributes {
    static final String METHODS = "http://schemas.microsoft.com/claims/authnmethodsreferences";

    private static final String SUBJECT_ID = "urn:oasis:names:tc:SAML:attribute:subject-id";
    private static final String PAIRWISE_ID = "urn:oasis:names:tc:SAML:attribute:pairwise-id";
    private static final String EDU_PERSON = "urn:oid:1.3.6.1.4.1.5923.1.1.1.";
    private static final String MACE = "urn:mace:dir:attribute-def:";
    private static final String MICROSOFT = "http://schemas.xmlsoap.org/ws/2005/05/identity/claims/";
    private static final String FORMAT = "urn:oasis:names:tc:SAML:2.0:nameid-format:";
    private static final String NAME_ID = "NameID";
    private static final List<String> PRINCIPAL_NAME = spellings(EDU_PERSON + "6", "eduPersonPrincipalName");
    private static final List<String> TARGETED_ID = spellings(EDU_PERSON + "10", "eduPersonTargetedID");
    private static final List<String> SCOPED = Stream.of(
                    List.of(SUBJECT_ID, PAIRWISE_ID, "subject-id", "pairwise-id"),
                    PRINCIPAL_NAME,
                    spellings(EDU_PERSON + "9", "eduPersonScopedAffiliation"),
                    spellings(EDU_PERSON + "13", "eduPersonUniqueId"))
            .flatMap(List::stream)
            .toList();
    private static final Map<String, List<String>> USUAL = Map.of(
            "email",
                    spellings(
                            "urn:oid:0.9.2342.19200300.100.1.3",
                            "mail",
                            "email",
                            "urn:oid:1.2.840.113549.1.9.1",
                            MICROSOFT + "emailaddress"),
            "name",
                    spellings(
                            "urn:oid:2.16.840.1.113730.3.1.241",
                            "displayName",
                            "http://schemas.microsoft.com/identity/claims/displayname",
                            "urn:oid:2.5.4.3",
                            "cn"),
            "given_name", spellings("urn:oid:2.5.4.42", "givenName", MICROSOFT + "givenname"),
            "family_name", spellings("urn:oid:2.5.4.4", "sn", "surname", MICROSOFT + "surname"),
            "preferred_username",
                    spellings(
                            EDU_PERSON + "6",
                            "eduPersonPrincipalName",
                            "urn:oid:0.9.2342.19200300.100.1.1",
                            "uid",
                            MICROSOFT + "upn",
                            MICROSOFT + "name"));

    private final Map<String, List<String>> values;
    private final boolean persistent;

    /** With {@code checksScopes}, a scoped value outside the provider's scopes is dropped. */
    Attributes(Element assertion, Provider provider, boolean checksScopes, Consumer<Dropped> dropped) {
        values = new HashMap<>(in(Xml.all(assertion, Xml.ASSERTION, "AttributeStatement")));
        for (String name : checksScopes ? SCOPED : List.<String>of()) {
            List<String> kept = of(name).stream().filter(provider::hasScopeOf).toList();
            if (kept.size() < of(name).size()) {
                dropped.accept(new Dropped("a value of " + name, "its scope is not in the provider's metadata"));
                values.put(name, kept);
            }
        }
        Optional<Element> nameId = Xml.one(assertion, Xml.ASSERTION, "Subject", NAME_ID)
                .filter(name -> !name.getAttribute("Format").equals(FORMAT + "transient"));
        values.put(
                NAME_ID,
                nameId.map(Xml::text).filter(name -> !name.isEmpty()).stream().toList());
        persistent = nameId.filter(name -> name.getAttribute("Format").equals(FORMAT + "persistent"))
                .isPresent();
    }

    /** By {@code Name}. An attribute may be repeated, and a value may be an element, as that of eduPersonTargetedID is. */
    static Map<String, List<String>> in(Stream<Element> statements) {
        Map<String, List<String>> values = new TreeMap<>();
        statements
                .flatMap(statement -> Xml.all(statement, Xml.ASSERTION, "Attribute"))
                .forEach(attribute -> Xml.all(attribute, Xml.ASSERTION, "AttributeValue")
                        .map(Xml::text)
                        .filter(value -> !value.isEmpty())
                        .forEach(value -> values.computeIfAbsent(
                                        attribute.getAttribute("Name"), name -> new ArrayList<>())
                                .add(value)));
        return values;
    }

    List<String> of(String name) {
        return values.getOrDefault(name, List.of());
    }

    /** The lasting identifier. {@code claim} is the issuer's {@code subject_claim}. */
    String subject(String claim) {
        List<String> names = claim.equals("sub")
                ? Stream.of(
                                List.of(SUBJECT_ID, PAIRWISE_ID),
                                persistent ? List.of(NAME_ID) : List.<String>of(),
                                TARGETED_ID)
                        .flatMap(List::stream)
                        .toList()
                : List.of(claim);
        return names.stream()
                .filter(name -> Set.copyOf(of(name)).size() == 1)
                .map(name -> name.equals(SUBJECT_ID) || name.equals(PAIRWISE_ID)
                        ? Emails.withoutAsciiCase(of(name).get(0))
                        : of(name).get(0))
                .findFirst()
                .orElseThrow(() -> HopFailure.rejected(
                        claim.equals("sub")
                                ? "the provider must release subject-id, pairwise-id, a persistent NameID or eduPersonTargetedID"
                                : "the provider must release one value of " + claim
                                        + ", and a NameID must not be transient"));
    }

    /** Each attribute by its name, and the standard claims that the usual names give. No attribute says that an address is verified. */
    ObjectNode claims() {
        ObjectNode claims = Json.object();
        values.forEach((name, given) -> {
            if (!given.isEmpty() && !ProfileClaims.isFlag(name) && !name.startsWith("_")) {
                claims.set(name, given.size() == 1 ? TextNode.valueOf(given.get(0)) : Json.array(given));
            }
        });
        USUAL.forEach((claim, names) -> names.stream()
                .flatMap(name -> of(name).stream())
                .findFirst()
                .ifPresent(value -> claims.put(claim, value)));
        return claims;
    }

    /** The domains of all values that look like an address in the provider's scopes. */
    List<String> domainsOf(Provider provider) {
        return values.values().stream()
                .flatMap(List::stream)
                .filter(provider::hasScopeOf)
                .flatMap(value -> Emails.domainOf(value).stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** An OID, a basic name with its older URN, and any others. */
    private static List<String> spellings(String oid, String basic, String... others) {
        return Stream.concat(Stream.of(oid, basic, MACE + basic), Stream.of(others))
                .toList();
    }
}
