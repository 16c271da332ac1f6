package org.amrbroker.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.security.Key;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.security.auth.x500.X500Principal;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.Reference;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.SignedInfo;
import javax.xml.crypto.dsig.Transform;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMSignContext;
import javax.xml.crypto.dsig.spec.C14NMethodParameterSpec;
import javax.xml.crypto.dsig.spec.ExcC14NParameterSpec;
import javax.xml.crypto.dsig.spec.TransformParameterSpec;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.wildfly.security.x500.cert.SelfSignedX509CertificateAndSigningKey;
import org.xml.sax.InputSource;

/** A key with its certificate, which signs XML and is encrypted to. */
public record XmlKey(PrivateKey key, X509Certificate certificate) {
    public static final XmlKey USUAL = made("RSA", 2048, "SHA256withRSA");

    public static XmlKey elliptic() {
        return made("EC", 256, "SHA256withECDSA");
    }

    public static Document parse(String xml) {
        return Unchecked.get(() -> DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml))));
    }

    public String base64() {
        return Base64.getEncoder().encodeToString(Unchecked.get(certificate::getEncoded));
    }

    public String pem() {
        return "-----BEGIN CERTIFICATE-----\n" + base64() + "\n-----END CERTIFICATE-----\n";
    }

    public String sign(String xml) {
        return sign(xml, DigestMethod.SHA256, List.of());
    }

    /** Signs the root by its {@code ID}, or the whole document if it has none. The signature goes after an {@code Issuer}, or else first. */
    public String sign(String xml, String digest, List<String> prefixes) {
        return Unchecked.get(() -> {
            Element root = parse(xml).getDocumentElement();
            XMLSignatureFactory factory = XMLSignatureFactory.getInstance("DOM");
            Reference reference = factory.newReference(
                    root.hasAttribute("ID") ? "#" + root.getAttribute("ID") : "",
                    factory.newDigestMethod(digest, null),
                    List.of(
                            factory.newTransform(Transform.ENVELOPED, (TransformParameterSpec) null),
                            factory.newTransform(
                                    CanonicalizationMethod.EXCLUSIVE,
                                    prefixes.isEmpty() ? null : new ExcC14NParameterSpec(prefixes))),
                    null,
                    null);
            SignedInfo info = factory.newSignedInfo(
                    factory.newCanonicalizationMethod(CanonicalizationMethod.EXCLUSIVE, (C14NMethodParameterSpec) null),
                    factory.newSignatureMethod(
                            key.getAlgorithm().equals("RSA")
                                    ? SignatureMethod.RSA_SHA256
                                    : SignatureMethod.ECDSA_SHA256,
                            null),
                    List.of(reference));
            Node first = root.getFirstChild();
            DOMSignContext context = new DOMSignContext(
                    key, root, "Issuer".equals(first.getLocalName()) ? first.getNextSibling() : first);
            context.setDefaultNamespacePrefix("ds");
            context.putNamespacePrefix(CanonicalizationMethod.EXCLUSIVE, "ec");
            if (root.hasAttribute("ID")) {
                context.setIdAttributeNS(root, null, "ID");
            }
            factory.newXMLSignature(info, null).sign(context);
            StringWriter text = new StringWriter();
            var writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            writer.transform(new DOMSource(root.getOwnerDocument()), new StreamResult(text));
            return text.toString();
        });
    }

    /** An {@code EncryptedAssertion}, in {@code gcm} or {@code cbc} mode. */
    public static String encrypt(String assertion, Key recipient, String mode) {
        return Unchecked.get(() -> {
            Key secret = KeyGenerator.getInstance("AES").generateKey();
            Cipher aes = Cipher.getInstance(mode.equals("gcm") ? "AES/GCM/NoPadding" : "AES/CBC/ISO10126Padding");
            aes.init(Cipher.ENCRYPT_MODE, secret);
            byte[] data = aes.doFinal(assertion.getBytes(UTF_8));
            Cipher rsa = Cipher.getInstance("RSA/ECB/OAEPWithSHA-1AndMGF1Padding");
            rsa.init(Cipher.ENCRYPT_MODE, recipient);
            return """
                    <saml:EncryptedAssertion xmlns:x="http://www.w3.org/2001/04/xmlenc#"><x:EncryptedData>\
                    <x:EncryptionMethod Algorithm="%s"/><x:CipherData><x:CipherValue>%s</x:CipherValue></x:CipherData></x:EncryptedData>\
                    <x:EncryptedKey><x:EncryptionMethod Algorithm="http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p"/>\
                    <x:CipherData><x:CipherValue>%s</x:CipherValue></x:CipherData></x:EncryptedKey></saml:EncryptedAssertion>""".formatted(
                            mode.equals("gcm")
                                    ? "http://www.w3.org/2009/xmlenc11#aes256-gcm"
                                    : "http://www.w3.org/2001/04/xmlenc#aes256-cbc",
                            Base64.getEncoder()
                                    .encodeToString(ByteBuffer.allocate(aes.getIV().length + data.length)
                                            .put(aes.getIV())
                                            .put(data)
                                            .array()),
                            Base64.getEncoder().encodeToString(rsa.doFinal(secret.getEncoded())));
        });
    }

    private static XmlKey made(String algorithm, int bits, String signature) {
        var made = SelfSignedX509CertificateAndSigningKey.builder()
                .setDn(new X500Principal("CN=provider.example"))
                .setKeyAlgorithmName(algorithm)
                .setKeySize(bits)
                .setSignatureAlgorithmName(signature)
                .build();
        return new XmlKey(made.getSigningKey(), made.getSelfSignedCertificate());
    }
}
