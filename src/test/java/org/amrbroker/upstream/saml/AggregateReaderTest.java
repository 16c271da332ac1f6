package org.amrbroker.upstream.saml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.crypto.dsig.DigestMethod;
import org.amrbroker.harness.SamlXml;
import org.amrbroker.harness.XmlKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AggregateReaderTest {
    private static final XmlKey KEY = XmlKey.elliptic();
    private static final Instant LATER = Instant.parse("2999-01-01T00:00:00Z");
    private static final List<String> ODDITIES = List.of(
            "\n\t ",
            "&#13;&amp;é😀",
            "<!-- a comment -->",
            "<![CDATA[<&>]]>",
            "<?target some data?>",
            "<plain z='1' a='&#9;&quot;' xml:lang='no'/>",
            "<x xmlns='urn:a'><y xmlns=''/><u:z xmlns:u='urn:b' u:k='v'/></x>",
            "<u:outer/>",
            "<md:Extensions xmlns:md='urn:rebound'/>",
            "<filler>" + "x".repeat(70_000) + "</filler>");

    /** The JDK signs each document whole, and the reader digests it in parts. */
    @ParameterizedTest
    @MethodSource("seeds")
    void whatWasSignedWholeIsReadInPartsAndNoChangeIsMissed(int seed) {
        Random random = new Random(seed);
        List<String> names = new ArrayList<>();
        String xml = SamlXml.aggregate(LATER, content(random, 3, names) + "<last/>")
                .replace(
                        " ID=\"all\"", " xmlns:u='urn:outer' xmlns='urn:default'" + (seed % 3 == 0 ? "" : " ID='all'"));
        String signed = KEY.sign(
                (seed % 2 == 0 ? "<?before root?>" : "") + xml,
                DigestMethod.SHA512,
                random.nextBoolean() ? List.of() : List.of("u", "#default"));

        assertThat(read(signed))
                .map(Provider::entityId)
                .isEqualTo(names.stream()
                        .map(name -> "https://" + name + ".example/idp")
                        .toList());
        List<Integer> tags = IntStream.range(signed.indexOf("</ds:Signature>") + 1, signed.length())
                .filter(at -> signed.startsWith("<md:", at) || signed.startsWith("<last", at))
                .boxed()
                .toList();
        int at = tags.get(random.nextInt(tags.size()));
        assertThatThrownBy(() -> read(signed.substring(0, at) + " " + signed.substring(at)))
                .hasMessageContaining("changed after");
    }

    @Test
    void anAggregateIsOnlyWhatItsOwnSignatureCovers() {
        String signed = KEY.sign(SamlXml.aggregate(LATER, entity("real")));
        assertThat(read(signed.replace(
                        "</ds:Signature>", "<ds:KeyInfo>" + entity("evil") + "</ds:KeyInfo></ds:Signature>")))
                .hasSize(1);
        assertThatThrownBy(() -> read(SamlXml.aggregate(LATER, signed + entity("evil"))))
                .hasMessageContaining("not signed");
        assertThatThrownBy(() -> read(XmlKey.elliptic().sign(SamlXml.aggregate(LATER, entity("evil")))))
                .hasMessageContaining("not signed by a key");
        assertThatThrownBy(() -> read("<!DOCTYPE a []>" + signed)).hasMessageContaining("DTD");
        assertThatThrownBy(() -> read(signed.substring(0, signed.length() - 30)))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() ->
                        read(signed.replace("</ds:Signature>", "</ds:Signature><a b='" + "x".repeat(5 << 20) + "'/>")))
                .hasMessageContaining("4 MiB");
    }

    @Test
    void theEarliestValidUntilHoldsAndAnUnusableEntityIsPassedOver() {
        Instant sooner = LATER.minusSeconds(1);
        String group = SamlXml.aggregate(sooner, entity("inner")).replace("ID=\"all\"", "");
        String plainHttp = SamlXml.entity("http", "http://idp.example/sso", KEY);
        assertThat(read(KEY.sign(SamlXml.aggregate(LATER, group + plainHttp + entity("outer")))))
                .map(Provider::validUntil)
                .containsExactly(sooner, LATER);
    }

    @Test
    void aScopesPatternMatchesWholeAndCannotTakeLong() {
        assertThat(Stream.of("a.uni.example", "a.uni.example.evil.example")
                        .map(domain -> BoundedMatch.matches("[a-z]+\\.uni\\.example", domain)))
                .containsExactly(true, false);
        assertThat(BoundedMatch.matches("(.*a){30}b", "a".repeat(100))).isFalse();
    }

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    private static String content(Random random, int depth, List<String> names) {
        StringBuilder xml = new StringBuilder();
        for (int count = random.nextInt(12); count > 0; count--) {
            int kind = random.nextInt(6);
            if (kind == 0 && depth > 0) {
                xml.append("<md:EntitiesDescriptor xmlns:u='urn:depth")
                        .append(depth)
                        .append("' u:é='1'>")
                        .append(content(random, depth - 1, names))
                        .append("</md:EntitiesDescriptor>");
            } else if (kind == 1) {
                names.add("uni-" + names.size());
                xml.append(entity(names.get(names.size() - 1)));
            } else {
                xml.append(ODDITIES.get(kind == 2 ? ODDITIES.size() - 1 : random.nextInt(ODDITIES.size())));
            }
        }
        return xml.toString();
    }

    private static String entity(String name) {
        return SamlXml.entity(name, "https://idp.example/sso", KEY);
    }

    private static List<Provider> read(String xml) {
        return AggregateReader.read(
                new ByteArrayInputStream(xml.getBytes(UTF_8)), KEY.certificate().getPublicKey());
    }
}
