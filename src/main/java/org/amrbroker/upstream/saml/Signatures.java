package org.amrbroker.upstream.saml;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPublicKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.crypto.MarshalException;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.Reference;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.SignedInfo;
import javax.xml.crypto.dsig.Transform;
import javax.xml.crypto.dsig.XMLSignature;
import javax.xml.crypto.dsig.XMLSignatureException;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Verifies enveloped XML signatures with the JDK. One counts only as a direct child of the one element that it signs. */
final class Signatures {
    private static final Set<String> METHODS = Set.of(
            SignatureMethod.RSA_SHA256,
            SignatureMethod.RSA_SHA384,
            SignatureMethod.RSA_SHA512,
            SignatureMethod.ECDSA_SHA256,
            SignatureMethod.ECDSA_SHA384,
            SignatureMethod.ECDSA_SHA512);
    private static final Map<String, String> DIGESTS =
            Map.of(DigestMethod.SHA256, "SHA-256", DigestMethod.SHA384, "SHA-384", DigestMethod.SHA512, "SHA-512");
    private static final Set<String> EXCLUSIVE =
            Set.of(CanonicalizationMethod.EXCLUSIVE, CanonicalizationMethod.EXCLUSIVE_WITH_COMMENTS);
    private static final int LEAST_RSA_BITS = 2048;

    /** A signature that one of the keys made. What it refers to has not been checked yet. */
    record Genuine(Reference reference, DOMValidateContext context) {
        MessageDigest newDigest() throws GeneralSecurityException {
            return MessageDigest.getInstance(
                    requireNonNull(DIGESTS.get(reference.getDigestMethod().getAlgorithm())));
        }
    }

    private Signatures() {}

    static boolean isSigned(Element element) {
        return Xml.one(element, XMLSignature.XMLNS, "Signature").isPresent();
    }

    static void verify(Element signed, List<PublicKey> keys) {
        Genuine signature = genuine(signed, keys);
        try {
            SamlFault.unless(signature.reference().validate(signature.context()), "it was changed after it was signed");
        } catch (XMLSignatureException e) {
            throw new SamlFault("its signature cannot be checked");
        }
    }

    /** The key comes from the caller, and never from {@code KeyInfo}. */
    static Genuine genuine(Element signed, List<PublicKey> keys) {
        Element element =
                Xml.one(signed, XMLSignature.XMLNS, "Signature").orElseThrow(() -> new SamlFault("it is not signed"));
        Xml.all(element, XMLSignature.XMLNS, "KeyInfo").toList().forEach(element::removeChild);
        for (PublicKey key : keys) {
            DOMValidateContext context = new DOMValidateContext(key, element);
            if (!signed.getAttribute("ID").isEmpty()) {
                context.setIdAttributeNS(signed, null, "ID");
            }
            XMLSignature signature = read(context, signed);
            if (isMadeWith(signature, context)) {
                return new Genuine(signature.getSignedInfo().getReferences().get(0), context);
            }
        }
        throw new SamlFault("it is not signed by a key that is trusted for it");
    }

    /** Empty for a certificate that cannot be read, or whose key is too weak. Its dates do not matter. */
    static Optional<X509Certificate> certificate(String pemOrBase64) {
        try {
            byte[] der = Xml.base64(pemOrBase64.replaceAll("-----(BEGIN|END) CERTIFICATE-----", ""));
            return Optional.of((X509Certificate)
                            CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)))
                    .filter(certificate -> certificate.getPublicKey() instanceof RSAPublicKey rsa
                            ? rsa.getModulus().bitLength() >= LEAST_RSA_BITS
                            : certificate.getPublicKey().getAlgorithm().equals("EC"));
        } catch (CertificateException | SamlFault unreadable) {
            return Optional.empty();
        }
    }

    private static XMLSignature read(DOMValidateContext context, Element signed) {
        XMLSignature signature;
        try {
            signature = XMLSignatureFactory.getInstance("DOM").unmarshalXMLSignature(context);
        } catch (MarshalException | IllegalArgumentException malformed) {
            throw new SamlFault("its signature is malformed, or uses SHA-1");
        }
        SignedInfo info = signature.getSignedInfo();
        SamlFault.unless(
                info.getReferences().size() == 1 && signature.getObjects().isEmpty(),
                "its signature must have one reference and no object");
        Reference reference = info.getReferences().get(0);
        String id = signed.getAttribute("ID");
        SamlFault.unless(
                (!id.isEmpty() && !id.contains("(") && ("#" + id).equals(reference.getURI()))
                        || ("".equals(reference.getURI()) && signed.getParentNode() instanceof Document),
                "its signature refers to another element");
        List<String> transforms =
                reference.getTransforms().stream().map(Transform::getAlgorithm).toList();
        SamlFault.unless(
                transforms.size() == 2
                        && transforms.get(0).equals(Transform.ENVELOPED)
                        && EXCLUSIVE.contains(transforms.get(1))
                        && EXCLUSIVE.contains(info.getCanonicalizationMethod().getAlgorithm()),
                "its signature must use the enveloped and exclusive transforms, and no other");
        SamlFault.unless(
                METHODS.contains(info.getSignatureMethod().getAlgorithm())
                        && DIGESTS.containsKey(reference.getDigestMethod().getAlgorithm()),
                "its signature must be RSA or ECDSA, with SHA-256 or better");
        return signature;
    }

    private static boolean isMadeWith(XMLSignature signature, DOMValidateContext context) {
        try {
            return signature.getSignatureValue().validate(context);
        } catch (XMLSignatureException anotherKindOfKey) {
            return false;
        }
    }
}
