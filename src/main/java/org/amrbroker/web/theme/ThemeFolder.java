package org.amrbroker.web.theme;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.configuration.ConfigurationException;
import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.amrbroker.core.json.Text;
import org.jboss.logging.Logger;

/** Reads {@code BROKER_THEME_DIR}. A file that is broken stops start-up. */
final class ThemeFolder {
    private static final Logger LOG = Logger.getLogger(ThemeFolder.class);
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern MESSAGES = Pattern.compile("messages_(.*)\\.properties");
    private static final String PNG_START = "\u0089PNG\r\n";

    /** A file that pages load. */
    record Asset(String type, Buffer content) {}

    private final Path folder;

    ThemeFolder(String folder) {
        this.folder = Path.of(folder);
    }

    Optional<Asset> logo() {
        Optional<Asset> png = read("logo.png").map(bytes -> {
            require(
                    new String(bytes, StandardCharsets.ISO_8859_1).startsWith(PNG_START),
                    "logo.png",
                    "is not a PNG picture");
            return new Asset("image/png", Buffer.buffer(bytes));
        });
        return read("logo.svg")
                .map(bytes -> {
                    require(isSvg(bytes), "logo.svg", "is not a well-formed SVG picture");
                    return new Asset("image/svg+xml", Buffer.buffer(bytes));
                })
                .or(() -> png);
    }

    Optional<Asset> style() {
        return text("theme.css").map(css -> new Asset("text/css;charset=UTF-8", Buffer.buffer(css)));
    }

    /** By language tag. */
    Map<String, Map<String, String>> texts() {
        Map<String, Map<String, String>> texts = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.map(file -> MESSAGES.matcher(file.getFileName().toString()))
                    .filter(Matcher::matches)
                    .forEach(name -> {
                        require(
                                name.group(1).matches("[a-z]{2,3}([_-][A-Za-z0-9]{2,8})*"),
                                name.group(),
                                "must be named after a language, as messages_nl.properties is");
                        texts.put(
                                Locale.forLanguageTag(name.group(1).replace('_', '-'))
                                        .toLanguageTag(),
                                messages(name.group()));
                    });
        } catch (IOException e) {
            throw new ConfigurationException("BROKER_THEME_DIR is not a folder that can be read: " + folder);
        }
        return texts;
    }

    private Map<String, String> messages(String name) {
        try {
            Map<String, String> texts = Languages.parse(text(name).orElse(""));
            texts.keySet().stream()
                    .filter(key -> !Languages.isKey(key))
                    .forEach(key -> LOG.warnf("%s has the text %s, which no page shows.", name, Text.excerpt(key)));
            return texts;
        } catch (IOException | IllegalArgumentException malformed) {
            throw broken(name, "has a malformed escape; write a backslash as two");
        }
    }

    private Optional<String> text(String name) {
        return read(name).map(bytes -> {
            try {
                String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
                require(Text.isClean(text), name, "is not UTF-8");
                return text.replaceFirst("^\uFEFF", "");
            } catch (CharacterCodingException other) {
                throw broken(name, "is not UTF-8");
            }
        });
    }

    private Optional<byte[]> read(String name) {
        if (!Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try (InputStream file = Files.newInputStream(folder.resolve(name))) {
            byte[] bytes = file.readNBytes(MAX_BYTES + 1);
            require(bytes.length <= MAX_BYTES, name, "is past the limit of 1 MiB");
            return Optional.of(bytes);
        } catch (IOException e) {
            throw broken(name, "cannot be read");
        }
    }

    private static boolean isSvg(byte[] bytes) {
        XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        try {
            String root = null;
            for (XMLStreamReader xml = parsers.createXMLStreamReader(new ByteArrayInputStream(bytes));
                    xml.hasNext(); ) {
                if (xml.next() == XMLStreamReader.START_ELEMENT && root == null) {
                    root = xml.getLocalName();
                }
            }
            return "svg".equals(root);
        } catch (XMLStreamException malformed) {
            return false;
        }
    }

    private void require(boolean holds, String name, String otherwise) {
        if (!holds) {
            throw broken(name, otherwise);
        }
    }

    private ConfigurationException broken(String name, String problem) {
        return new ConfigurationException("In BROKER_THEME_DIR, " + folder.resolve(name) + " " + problem + ".");
    }
}
