package org.amrbroker.upstream.saml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.amrbroker.harness.SamlXml;
import org.amrbroker.harness.XmlKey;
import org.amrbroker.upstream.HopFailure;

/**
 * Edits signed documents. No edit makes a reader throw anything but its own refusal, and whatever is still accepted says
 * what was signed.
 */
final class SamlFuzzer {
    private static final String BASE = "https://broker.example";
    private static final String ENTITY = SamlXml.entity("uni", "https://uni.example/sso", XmlKey.USUAL);
    private static final Provider PROVIDER = Provider.read(Xml.parse(ENTITY), Provider.NO_END);

    private SamlFuzzer() {}

    /** Copies parts of the document to other places, and overwrites others. */
    private static byte[] edited(String document, FuzzedDataProvider data) {
        StringBuilder xml = new StringBuilder(document);
        for (int edits = data.consumeInt(0, 4); edits > 0; edits--) {
            int at = place(xml, data);
            int from = place(xml, data);
            switch (data.consumeInt(0, 2)) {
                case 0 -> xml.insert(at, xml.substring(from, Math.max(from, place(xml, data))));
                case 1 -> xml.delete(Math.min(at, from), Math.max(at, from));
                default -> xml.replace(at, Math.min(xml.length(), at + data.consumeInt(0, 8)), data.consumeString(40));
            }
        }
        return xml.toString().getBytes(UTF_8);
    }

    /** Often the start of a tag. */
    private static int place(StringBuilder xml, FuzzedDataProvider data) {
        int at = data.consumeInt(0, xml.length());
        return data.consumeBoolean() ? at : Math.max(0, xml.lastIndexOf("<", at));
    }

    public static final class OfAnswers {
        private static final String ASSERTION =
                SamlXml.assertion(PROVIDER.entityId(), BASE, "_id", SamlXml.attribute("mail", "ada@uni.example"));
        private static final List<String> ANSWERS = List.of(
                response(XmlKey.USUAL.sign(ASSERTION)),
                XmlKey.USUAL.sign(response(ASSERTION)),
                response(XmlKey.encrypt(
                        XmlKey.USUAL.sign(ASSERTION), XmlKey.USUAL.certificate().getPublicKey(), "cbc")));
        private static final AnswerCheck CHECK = new AnswerCheck(
                BASE + "/saml/metadata",
                BASE + "/saml/acs",
                id -> Optional.of(PROVIDER)
                        .filter(provider -> provider.entityId().equals(id)),
                id -> "_id",
                "_",
                () -> List.of(XmlKey.USUAL.key()),
                Duration.ofDays(1));

        private OfAnswers() {}

        public static void fuzzerTestOneInput(FuzzedDataProvider data) {
            AnswerCheck.Checked checked;
            try {
                checked = CHECK.of(edited(data.pickValue(ANSWERS), data));
            } catch (SamlFault | HopFailure refused) {
                return;
            }
            Attributes attributes = new Attributes(checked.assertion(), PROVIDER, true, dropped -> {});
            assertThat(List.of(attributes.subject("sub"), attributes.of("mail")))
                    .containsExactly("ada.guest", List.of("ada@uni.example"));
        }

        private static String response(String content) {
            return SamlXml.response(PROVIDER.entityId(), BASE, "_id", content);
        }
    }

    public static final class OfMetadata {
        private static final String AGGREGATE = XmlKey.USUAL.sign(SamlXml.aggregate(Provider.NO_END, ENTITY));

        private OfMetadata() {}

        public static void fuzzerTestOneInput(FuzzedDataProvider data) {
            try {
                if (data.consumeBoolean()) {
                    assertThat(AggregateReader.read(
                                    new ByteArrayInputStream(edited(AGGREGATE, data)),
                                    XmlKey.USUAL.certificate().getPublicKey()))
                            .containsExactly(PROVIDER);
                } else {
                    assertThat(new MetadataSource(new String(edited(ENTITY, data), UTF_8), PROVIDER.entityId(), null)
                                    .readInline())
                            .hasSize(1);
                }
            } catch (SamlFault refused) {
                assertThat(refused.reason()).isNotBlank();
            }
        }
    }
}
