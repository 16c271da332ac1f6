package org.amrbroker.upstream.saml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.spec.MGF1ParameterSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import javax.crypto.spec.SecretKeySpec;
import javax.xml.XMLConstants;
import javax.xml.crypto.dsig.XMLSignature;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Opens an {@code EncryptedAssertion} (XML Encryption 1.1). Anyone can encrypt to the broker, so this shows nothing about who did. */
final class Decryption {
    static final String XENC = "http://www.w3.org/2001/04/xmlenc#";
    static final String XENC11 = "http://www.w3.org/2009/xmlenc11#";

    private static final Pattern CIPHER = Pattern.compile(
            Pattern.quote(XENC11) + "aes(128|192|256)-gcm|" + Pattern.quote(XENC) + "aes(128|192|256)-cbc");
    private static final Pattern HASH = Pattern.compile(".*#(?:mgf1)?sha(1|224|256|384|512)");
    private static final int MAX_KEYS = 4;
    private static final int GCM_IV_BYTES = 12;
    private static final int CBC_IV_BYTES = 16;
    private static final int TAG_BITS = 128;

    private Decryption() {}

    static Element open(Element encrypted, List<PrivateKey> keys) {
        Element data = Xml.required(encrypted, XENC, "EncryptedData");
        String cipher = Xml.required(data, XENC, "EncryptionMethod").getAttribute("Algorithm");
        SamlFault.unless(CIPHER.matcher(cipher).matches(), "it must be encrypted with AES in GCM or CBC mode");
        byte[] content = valueOf(data);
        List<Element> wrapped = Stream.concat(Xml.all(data, XMLSignature.XMLNS, "KeyInfo"), Stream.of(encrypted))
                .flatMap(place -> Xml.all(place, XENC, "EncryptedKey"))
                .limit(MAX_KEYS)
                .toList();
        byte[] plain = wrapped.stream()
                .flatMap(each ->
                        keys.stream().flatMap(key -> decrypted(content, cipher.endsWith("gcm"), each, key).stream()))
                .findFirst()
                .orElseThrow(() -> new SamlFault("it cannot be decrypted with the broker's key"));
        List<Element> inside =
                Xml.children(Xml.parse(inContext(plain, encrypted))).toList();
        SamlFault.unless(
                inside.size() == 1 && Xml.is(inside.get(0), Xml.ASSERTION, "Assertion"),
                "what is encrypted is not one assertion");
        return inside.get(0);
    }

    private static Optional<byte[]> decrypted(byte[] content, boolean gcm, Element wrapped, PrivateKey key) {
        Element method = Xml.required(wrapped, XENC, "EncryptionMethod");
        SamlFault.unless(
                Set.of(XENC + "rsa-oaep-mgf1p", XENC11 + "rsa-oaep").contains(method.getAttribute("Algorithm")),
                "its key must be encrypted with RSA-OAEP");
        OAEPParameterSpec padding = new OAEPParameterSpec(
                hashIn(Xml.one(method, XMLSignature.XMLNS, "DigestMethod")),
                "MGF1",
                new MGF1ParameterSpec(hashIn(Xml.one(method, XENC11, "MGF"))),
                new PSource.PSpecified(Xml.base64(
                        Xml.one(method, XENC, "OAEPparams").map(Xml::text).orElse(""))));
        int ivBytes = gcm ? GCM_IV_BYTES : CBC_IV_BYTES;
        try {
            Cipher rsa = Cipher.getInstance("RSA/ECB/OAEPPadding");
            rsa.init(Cipher.DECRYPT_MODE, key, padding);
            SecretKeySpec secret = new SecretKeySpec(rsa.doFinal(valueOf(wrapped)), "AES");
            Cipher aes = Cipher.getInstance(gcm ? "AES/GCM/NoPadding" : "AES/CBC/ISO10126Padding");
            aes.init(
                    Cipher.DECRYPT_MODE,
                    secret,
                    gcm
                            ? new GCMParameterSpec(TAG_BITS, content, 0, ivBytes)
                            : new IvParameterSpec(content, 0, ivBytes));
            return Optional.of(aes.doFinal(content, ivBytes, content.length - ivBytes));
        } catch (GeneralSecurityException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    private static String hashIn(Optional<Element> method) {
        Matcher name = HASH.matcher(
                method.map(element -> element.getAttribute("Algorithm")).orElse("#sha1"));
        SamlFault.unless(name.matches(), "its key is encrypted with an unknown hash");
        return "SHA-" + name.group(1);
    }

    private static byte[] valueOf(Element encrypted) {
        return Xml.base64(Xml.text(Xml.required(encrypted, XENC, "CipherData", "CipherValue")));
    }

    /** The plain text may use the prefixes that are declared around it. */
    private static String inContext(byte[] plain, Element encrypted) {
        Map<String, String> declared = new TreeMap<>();
        for (Node node = encrypted; node instanceof Element; node = node.getParentNode()) {
            for (int index = 0; index < node.getAttributes().getLength(); index++) {
                Node attribute = node.getAttributes().item(index);
                if (XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attribute.getNamespaceURI())) {
                    declared.putIfAbsent(attribute.getNodeName(), attribute.getNodeValue());
                }
            }
        }
        return declared.entrySet().stream()
                        .map(each -> " " + each.getKey() + "=\"" + Xml.escaped(each.getValue()) + "\"")
                        .collect(joining("", "<context", ">"))
                + new String(Xml.utf8(new String(plain, UTF_8)), UTF_8) + "</context>";
    }
}
