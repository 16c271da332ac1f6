package org.amrbroker.upstream.saml;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.crypto.dsig.XMLSignature;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.amrbroker.outbound.CountedStream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Reads a federation's signed aggregate in one pass, an entity at a time. Nothing is given unless the whole is as it was signed. */
final class AggregateReader {
    static final long MAX_BYTES = 256L << 20;

    /** The parser holds a whole tag or text in memory, and remembers every name. */
    private static final int MAX_CHILD_BYTES = 4 << 20;

    private static final int MAX_CHILD_NODES = 200_000;
    private static final int MAX_NAME_BYTES = 1 << 20;
    private static final long MAX_KEPT_BYTES = Runtime.getRuntime().maxMemory() / 4;
    private static final int BYTES_DIGESTED_AT_ONCE = 128 << 10;

    private final Document tree = Xml.newDocument();
    private final Map<String, Provider> providers = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();
    private final CountedStream input;
    private final XMLStreamReader reader;
    private long digestedUpTo;
    private long nameBytes;
    private long keptBytes;
    private int nodes;

    private AggregateReader(InputStream source) throws XMLStreamException {
        input = new CountedStream(
                source,
                count -> SamlFault.unless(
                        count - digestedUpTo <= MAX_CHILD_BYTES, "a part of it is past the limit of 4 MiB"));
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        Xml.LIMITS.forEach(factory::setProperty);
        reader = factory.createXMLStreamReader(input);
    }

    /** The identity providers that can be used. Of two with one entity id, the first holds. */
    static List<Provider> read(InputStream source, PublicKey key) {
        try {
            return new AggregateReader(source).readSignedBy(key);
        } catch (XMLStreamException | DOMException malformed) {
            throw new SamlFault("it is cut short, is not well-formed XML, or is nested too deeply");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM lacks a SHA-2 digest", e);
        }
    }

    private List<Provider> readSignedBy(PublicKey key) throws XMLStreamException, GeneralSecurityException {
        Element root = requireNonNull(nextChild(tree));
        SamlFault.unless(isGroup(root), "it is not an EntitiesDescriptor");
        Optional.ofNullable(nextChild(root))
                .ifPresent(
                        first -> SamlFault.unless(Xml.is(first, XMLSignature.XMLNS, "Signature"), "it is not signed"));
        Element enveloped =
                Xml.one(root, XMLSignature.XMLNS, "Signature").orElseThrow(() -> new SamlFault("it is not signed"));
        fill(enveloped);
        Signatures.Genuine signature = Signatures.genuine(root, List.of(key));
        root.removeChild(enveloped);
        while (!signature.reference().getURI().isEmpty() && root.getPreviousSibling() != null) {
            tree.removeChild(root.getPreviousSibling());
        }
        AggregateDigest digest = new AggregateDigest(signature, tree);
        Instant validUntil = Provider.earliest(root, Provider.NO_END);
        readGroup(root, validUntil, digest);
        while (reader.hasNext()) {
            reader.next();
        }
        SamlFault.unless(digest.matches(), "it was changed after it was signed");

        return List.copyOf(providers.values());
    }

    private void readGroup(Element group, Instant validUntil, AggregateDigest digest) throws XMLStreamException {
        for (Element child = nextChild(group); child != null; child = nextChild(group)) {
            long start = input.count();
            if (isGroup(child)) {
                readGroup(child, Provider.earliest(child, validUntil), digest);
            } else {
                fill(child);
                if (Xml.is(child, Xml.METADATA, "EntityDescriptor") && input.count() - start <= Xml.MAX_BYTES) {
                    keep(child, validUntil);
                }
            }
            if (input.count() - digestedUpTo > BYTES_DIGESTED_AT_ONCE) {
                digest.add(group);
                digestedUpTo = input.count();
                nodes = 0;
            }
        }
    }

    private void keep(Element entity, Instant validUntil) {
        try {
            Provider provider = Provider.read(entity, validUntil);
            keptBytes += providers.putIfAbsent(provider.entityId(), provider) == null ? provider.size() : 0;
        } catch (SamlFault unusable) {
            // Many entities are only service providers.
            return;
        }
        SamlFault.unless(keptBytes <= MAX_KEPT_BYTES, "its providers would take more than a quarter of the heap");
    }

    private void fill(Element element) throws XMLStreamException {
        for (Element child = nextChild(element); child != null; child = nextChild(element)) {
            fill(child);
        }
    }

    /** Adds to the parent up to its next element, which is left empty. Gives {@code null} at the parent's end. */
    private @Nullable Element nextChild(Node parent) throws XMLStreamException {
        while (true) {
            int event = reader.next();
            SamlFault.unless(event != XMLStreamConstants.DTD, "it has a DTD");
            SamlFault.unless(++nodes <= MAX_CHILD_NODES, "a part of it has too many tags and attributes");
            if (event == XMLStreamConstants.START_ELEMENT) {
                return (Element) parent.appendChild(element());
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                return null;
            } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
                parent.appendChild(tree.createProcessingInstruction(known(reader.getPITarget()), reader.getPIData()));
            } else if (event != XMLStreamConstants.COMMENT && reader.hasText() && parent instanceof Element) {
                parent.appendChild(tree.createTextNode(reader.getText()));
            }
        }
    }

    private Element element() {
        Element element =
                tree.createElementNS(reader.getNamespaceURI(), qualified(reader.getPrefix(), reader.getLocalName()));
        for (int index = 0; index < reader.getNamespaceCount(); index++) {
            String prefix = requireNonNullElse(reader.getNamespacePrefix(index), "");
            element.setAttributeNS(
                    XMLConstants.XMLNS_ATTRIBUTE_NS_URI,
                    prefix.isEmpty() ? "xmlns" : qualified("xmlns", prefix),
                    known(requireNonNullElse(reader.getNamespaceURI(index), "")));
        }
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            element.setAttributeNS(
                    reader.getAttributeNamespace(index),
                    qualified(reader.getAttributePrefix(index), reader.getAttributeLocalName(index)),
                    reader.getAttributeValue(index));
        }
        nodes += reader.getNamespaceCount() + reader.getAttributeCount();
        return element;
    }

    private String qualified(@Nullable String prefix, String name) {
        return known(prefix == null || prefix.isEmpty() ? name : prefix + ":" + name);
    }

    private String known(String name) {
        nameBytes += names.add(name) ? 100 + name.length() : 0;
        SamlFault.unless(nameBytes <= MAX_NAME_BYTES, "it has too many different names");
        return name;
    }

    private static boolean isGroup(Element element) {
        return Xml.is(element, Xml.METADATA, "EntitiesDescriptor");
    }
}
