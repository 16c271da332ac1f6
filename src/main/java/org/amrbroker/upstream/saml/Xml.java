package org.amrbroker.upstream.saml;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.amrbroker.core.json.Timestamps;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Parses XML from outside, and reads it by direct children only: a search of the document could find an unsigned twin. */
final class Xml {
    static final String ASSERTION = "urn:oasis:names:tc:SAML:2.0:assertion";
    static final String PROTOCOL = "urn:oasis:names:tc:SAML:2.0:protocol";
    static final String METADATA = "urn:oasis:names:tc:SAML:2.0:metadata";
    static final int MAX_BYTES = 1 << 20;

    /** Java 17 has no limit on depth, and later versions count every escaped character as an entity. */
    static final Map<String, String> LIMITS = Map.of(
            "jdk.xml.maxElementDepth",
            "64",
            "jdk.xml.maxGeneralEntitySizeLimit",
            "0",
            "jdk.xml.totalEntitySizeLimit",
            "0");

    /** Each tag and attribute takes about a hundred bytes in a tree. */
    private static final int MAX_NODES = 80_000;

    private static final Pattern SPACE = Pattern.compile("\\s+");

    private Xml() {}

    static Element parse(byte[] bytes) {
        SamlFault.unless(
                bytes.length <= MAX_BYTES
                        && IntStream.range(0, bytes.length)
                                        .filter(at -> bytes[at] == '<' || bytes[at] == '=')
                                        .count()
                                <= MAX_NODES,
                "it is past the limit of 1 MiB, or of " + MAX_NODES + " tags and attributes");
        return parse(new InputSource(new ByteArrayInputStream(bytes)));
    }

    /** Text has no encoding, whatever its declaration says. */
    static Element parse(String text) {
        return parse(utf8(text));
    }

    static byte[] utf8(String text) {
        return text.replaceFirst("^\uFEFF?\\s*(<\\?xml\\s[^>]*>)?", "").getBytes(UTF_8);
    }

    static Document newDocument() {
        return builder().newDocument();
    }

    static boolean is(Node node, String namespace, String name) {
        return node instanceof Element && namespace.equals(node.getNamespaceURI()) && name.equals(node.getLocalName());
    }

    static Stream<Element> children(Element parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .filter(Element.class::isInstance)
                .map(Element.class::cast);
    }

    /** The elements at the end of a path of names, all in one namespace. */
    static Stream<Element> all(Element parent, String namespace, String... path) {
        Stream<Element> found = Stream.of(parent);
        for (String name : path) {
            found = found.flatMap(Xml::children).filter(child -> is(child, namespace, name));
        }
        return found;
    }

    /** The element at the end of a path. Two are a fault. */
    static Optional<Element> one(Element parent, String namespace, String... path) {
        List<Element> found = all(parent, namespace, path).toList();
        SamlFault.unless(found.size() <= 1, "it has more than one " + path[path.length - 1]);
        return found.stream().findFirst();
    }

    static Element required(Element parent, String namespace, String... path) {
        return one(parent, namespace, path).orElseThrow(() -> new SamlFault("it has no " + path[path.length - 1]));
    }

    /** The whole text, which a comment or a CDATA section does not cut short. */
    static String text(Element element) {
        return element.getTextContent().trim();
    }

    static Optional<Instant> time(Element element, String attribute) {
        String text = element.getAttribute(attribute).trim();
        return Optional.of(text)
                .filter(given -> element.hasAttribute(attribute))
                .map(given -> Timestamps.rfc3339(TextNode.valueOf(given))
                        .or(() -> Timestamps.rfc3339(TextNode.valueOf(given + "Z")))
                        .orElseThrow(() -> new SamlFault("its " + attribute + " is not a time")));
    }

    /** The MIME decoder would skip any junk. */
    static byte[] base64(String text) {
        try {
            return Base64.getDecoder().decode(SPACE.matcher(text).replaceAll(""));
        } catch (IllegalArgumentException malformed) {
            throw new SamlFault("it is not base64");
        }
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static Element parse(InputSource source) {
        try {
            return builder().parse(source).getDocumentElement();
        } catch (SAXException | IOException | DOMException malformed) {
            throw new SamlFault("it is not well-formed XML, has a DTD, or is nested too deeply");
        }
    }

    private static DocumentBuilder builder() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", false);
            LIMITS.forEach(factory::setAttribute);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("The JDK's XML parser cannot be set up", e);
        }
    }
}
