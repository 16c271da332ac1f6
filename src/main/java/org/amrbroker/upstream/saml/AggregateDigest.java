package org.amrbroker.upstream.saml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.xml.crypto.Data;
import javax.xml.crypto.OctetStreamData;
import javax.xml.crypto.URIReferenceException;
import javax.xml.crypto.dom.DOMURIReference;
import javax.xml.crypto.dsig.TransformException;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Digests a signed document that is too large for memory, with the JDK's canonicalizer. The tree holds only the elements
 * that are open, and what has been read since the last call. Their start tags and end tags are cut off each time.
 */
final class AggregateDigest {
    private final Signatures.Genuine signature;
    private final MessageDigest digest;
    private final DOMURIReference wholeTree;
    private int startTags;

    AggregateDigest(Signatures.Genuine signature, Document tree) throws GeneralSecurityException {
        this.signature = signature;
        digest = signature.newDigest();
        // The JDK finds the document through this attribute's element.
        Attr here = tree.createAttribute("URI");
        tree.createElement("Reference").setAttributeNode(here);
        wholeTree = new DOMURIReference() {
            @Override
            public Node getHere() {
                return here;
            }

            @Override
            public String getURI() {
                return "";
            }

            @Override
            public @Nullable String getType() {
                return null;
            }
        };
    }

    /** Digests what is new in the tree, and takes it out. {@code open} is the innermost element that is still open. */
    void add(Element open) {
        int endTags = 0;
        for (Node node = open; node instanceof Element; node = node.getParentNode()) {
            endTags += ("</" + node.getNodeName() + ">").getBytes(UTF_8).length;
        }
        byte[] canonical = canonical();
        digest.update(canonical, startTags, canonical.length - startTags - endTags);
        for (Node node = open; node.getParentNode() instanceof Element parent; node = parent) {
            while (node.getPreviousSibling() != null) {
                parent.removeChild(node.getPreviousSibling());
            }
        }
        while (open.hasChildNodes()) {
            open.removeChild(open.getFirstChild());
        }
        startTags = canonical().length - endTags;
    }

    /** After the root has ended. */
    boolean matches() {
        byte[] canonical = canonical();
        digest.update(canonical, startTags, canonical.length - startTags);
        return MessageDigest.isEqual(digest.digest(), signature.reference().getDigestValue());
    }

    private byte[] canonical() {
        try {
            Data tree = XMLSignatureFactory.getInstance("DOM")
                    .getURIDereferencer()
                    .dereference(wholeTree, signature.context());
            Data bytes = signature.reference().getTransforms().get(1).transform(tree, signature.context());
            return ((OctetStreamData) bytes).getOctetStream().readAllBytes();
        } catch (URIReferenceException | TransformException | IOException e) {
            throw new SamlFault("it has no canonical form");
        }
    }
}
