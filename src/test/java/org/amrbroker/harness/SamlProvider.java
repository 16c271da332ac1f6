package org.amrbroker.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A scripted SAML identity provider. It reads the broker's metadata once, and takes only requests that are signed by a key in it. */
public final class SamlProvider {
    private final String name = World.id("uni");
    private final String base;
    private final Server server;
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final XmlKey published;
    private volatile Document service;
    private volatile XmlKey key;
    private volatile String attributes = SamlXml.attribute("mail", World.EMAIL);
    private volatile String signed = "assertion";
    private volatile String cipher;
    private volatile UnaryOperator<String> drafts = UnaryOperator.identity();
    private volatile UnaryOperator<String> edits = UnaryOperator.identity();

    public SamlProvider(World world, XmlKey key) {
        this.key = key;
        published = key;
        base = world.broker().issuer();
        server = world.server().on("sso", this::answer);
        readsMetadata();
    }

    public String entityId() {
        return "https://" + scope() + "/idp";
    }

    public String name() {
        return name;
    }

    public String scope() {
        return name + ".example";
    }

    public String metadata() {
        return SamlXml.entity(name, server.url() + "/sso?tenant=1", published);
    }

    /** The members of a {@code saml} issuer that trusts it for passwords. */
    public String members() {
        return "{kind: 'saml', issuer: '%s', metadata: %s, methods: {pwd: {}}}"
                .formatted(entityId(), Json.tree(metadata()));
    }

    public List<String> requests() {
        return requests;
    }

    public void readsMetadata() {
        service = XmlKey.parse(
                Http.get(URI.create(base + "/saml/metadata")).expect(200).body());
    }

    public SamlProvider releases(String... namesAndValues) {
        attributes = IntStream.range(0, namesAndValues.length / 2)
                .mapToObj(at -> SamlXml.attribute(namesAndValues[2 * at], namesAndValues[2 * at + 1]))
                .collect(joining());
        return this;
    }

    /** {@code parts} names the assertion, the response, both or neither. {@code mode} is null for no encryption. */
    public SamlProvider protects(String parts, String mode) {
        signed = parts;
        cipher = mode;
        return this;
    }

    public SamlProvider signsWith(XmlKey other) {
        key = other;
        return this;
    }

    /** Changes the assertion before it is signed. */
    public SamlProvider drafts(UnaryOperator<String> change) {
        drafts = change;
        return this;
    }

    /** Changes the response after it is signed. */
    public SamlProvider edits(UnaryOperator<String> change) {
        edits = change;
        return this;
    }

    private Answer answer(Call call) {
        String covered = call.uri().getRawQuery().replaceFirst(".*(SAMLRequest=.*)&Signature=.*", "$1");
        if (keysFor("signing").stream().noneMatch(each -> verifies(each, covered, call.get("Signature")))) {
            return Answer.status(400);
        }
        String request = new String(
                Unchecked.get(() -> new InflaterInputStream(
                                new ByteArrayInputStream(Base64.getDecoder().decode(call.get("SAMLRequest"))),
                                new Inflater(true))
                        .readAllBytes()),
                UTF_8);
        requests.add(request);
        String id = XmlKey.parse(request).getDocumentElement().getAttribute("ID");
        String assertion = drafts.apply(SamlXml.assertion(entityId(), base, id, attributes));
        String content = signed.contains("assertion") ? key.sign(assertion) : assertion;
        String response = SamlXml.response(
                entityId(),
                base,
                id,
                cipher == null
                        ? content
                        : XmlKey.encrypt(content, keysFor("encryption").get(0), cipher));
        String sent = edits.apply(signed.contains("response") ? key.sign(response) : response);
        return Answer.formPost(
                base + "/saml/acs",
                Map.of(
                        "SAMLResponse",
                        Base64.getMimeEncoder().encodeToString(sent.getBytes(UTF_8)),
                        "RelayState",
                        call.get("RelayState")));
    }

    private synchronized List<PublicKey> keysFor(String use) {
        var descriptors = service.getElementsByTagNameNS("*", "KeyDescriptor");
        return IntStream.range(0, descriptors.getLength())
                .mapToObj(at -> (Element) descriptors.item(at))
                .filter(descriptor -> descriptor.getAttribute("use").equals(use))
                .map(descriptor -> Unchecked.get(() -> CertificateFactory.getInstance("X.509")
                        .generateCertificate(
                                new ByteArrayInputStream(Base64.getMimeDecoder().decode(descriptor.getTextContent())))
                        .getPublicKey()))
                .toList();
    }

    private static boolean verifies(PublicKey key, String covered, String value) {
        return Unchecked.get(() -> {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initVerify(key);
            signature.update(covered.getBytes(UTF_8));
            return signature.verify(Base64.getDecoder().decode(value));
        });
    }
}
