package org.amrbroker.keys;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.amrbroker.admin.access.Operator;
import org.amrbroker.audit.SignInRecord;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.database.Revisions;
import org.amrbroker.harness.Unchecked;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Pins what releases have stored. The sealer passes over unknown names, so a renamed component would lose its data
 * in silence. The files under {@code stored/} were written by the release that their folder names, and never change.
 */
class StoredFormatTest {
    private static final Path FOLDER = Path.of("src/test/resources/stored");
    private static final JsonNode NAMES = read(FOLDER.resolve("names.json"));
    private static final Map<String, String> TYPES = Map.of(
            "session.json",
            "org.amrbroker.account.SessionHops",
            "grant.json",
            "org.amrbroker.grant.Grant$Snapshot",
            "pending-sign-in.json",
            "org.amrbroker.signin.pending.PendingSignIns$Stored",
            "pushed-request.json",
            "org.amrbroker.provider.authorize.PushedRequests$Stored",
            "upstream-session.json",
            "org.amrbroker.account.UpstreamSession",
            "pending-logout.json",
            "org.amrbroker.provider.endsession.IssuerLogouts$Pending",
            "saml-providers.json",
            "org.amrbroker.upstream.saml.MetadataStore$Part",
            "saml-answer.json",
            "org.amrbroker.upstream.saml.Answers$Stored",
            "recent-answer.json",
            "org.amrbroker.signin.pending.RecentAnswers$Stored",
            "console-visit.json",
            "org.amrbroker.admin.console.Visit");

    static List<Path> goldenFiles() throws IOException {
        try (Stream<Path> files = Files.walk(FOLDER)) {
            return files.filter(file ->
                            Files.isRegularFile(file) && !file.getParent().equals(FOLDER))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("goldenFiles")
    void aStoredRecordOpensWhole(Path file) throws Exception {
        Object opened = Sealer.MAPPER.readValue(
                file.toFile(), Class.forName(TYPES.get(file.getFileName().toString())));

        assertHolds(Sealer.MAPPER.readTree(Sealer.MAPPER.writeValueAsBytes(opened)), read(file), "");
    }

    @Test
    void everySealedRecordHasAGoldenFile() throws IOException {
        Stream<String> sealed = new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("org.amrbroker")
                        .get(Sealer.class)
                        .getMethodCallsToSelf()
                        .stream()
                        .filter(call -> call.getName().equals("open"))
                        .flatMap(call -> call.getOrigin().getReferencedClassObjects().stream())
                        .map(literal -> literal.getValue().reflect())
                        .filter(Class::isRecord)
                        .map(Class::getName);

        assertThat(sealed).hasSameElementsAs(TYPES.values());
        assertThat(goldenFiles()).map(file -> file.getFileName().toString()).hasSameElementsAs(TYPES.keySet());
    }

    @Test
    void labelsAndPurposesAreThoseThatWereReleased() {
        assertThat(constantsOf(Labels.class)).isEqualTo(NAMES.path("labels"));
        assertThat(constantsOf(Purposes.class)).isEqualTo(NAMES.path("purposes"));
    }

    @Test
    void everyStoredEnumNameIsStillKnown() {
        Map<String, Stream<String>> today = Map.of(
                "hop outcome", Stream.of(HopOutcome.values()).map(HopOutcome::word),
                "consent", Stream.of(SignInRecord.Consent.values()).map(Enum::name),
                "signing algorithm", Stream.of(SigningAlgorithm.values()).map(Enum::name),
                "revision topic", Stream.of(Revisions.Topic.values()).map(Enum::name),
                "kind of rule", Stream.of(Kind.values()).map(Kind::route),
                "change", Stream.of(Change.Effect.values()).map(Change.Effect::word),
                "operator role", Stream.of(Operator.Role.values()).map(Enum::name));

        NAMES.path("enums")
                .forEachEntry(
                        (name, stored) -> assertThat(today.get(name)).as(name).containsAll(Json.texts(stored)));
    }

    private static JsonNode constantsOf(Class<?> type) {
        ObjectNode constants = Json.object();
        Stream.of(type.getFields())
                .forEach(field -> constants.put(field.getName(), (String) Unchecked.get(() -> field.get(null))));
        return constants;
    }

    /** A later release may add members. */
    private static void assertHolds(JsonNode now, JsonNode then, String place) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> assertHolds(now.path(name), value, place + "/" + name));
        } else if (then.isArray()) {
            assertThat(now).as(place).hasSameSizeAs(then);
            IntStream.range(0, then.size())
                    .forEach(index -> assertHolds(now.path(index), then.path(index), place + "/" + index));
        } else {
            assertThat(now).as(place).isEqualTo(then);
        }
    }

    private static JsonNode read(Path file) {
        return Unchecked.get(() -> Sealer.MAPPER.readTree(file.toFile()));
    }
}
