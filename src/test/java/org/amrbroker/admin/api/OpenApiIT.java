package org.amrbroker.admin.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.smallrye.openapi.api.SmallRyeOpenAPI;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiIT {
    @AutoClose
    final World world = new World();

    final JsonNode document = world.admin().get("/openapi");

    @Test
    void itDescribesEveryRouteAndNoOther() {
        Stream<String> routes = new ClassFileImporter()
                .importPackages("org.amrbroker.admin.api").stream()
                        .filter(type -> type.isAnnotatedWith(Path.class))
                        .map(JavaClass::reflect)
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .flatMap(OpenApiIT::routesOf);

        assertThat(operations(document)).containsExactlyInAnyOrderElementsOf(routes.toList());
    }

    @Test
    void everyRouteThatItDescribesIsGuarded() {
        assertThat(operations(document)).allSatisfy(operation -> {
            String[] parts = operation.replaceAll("[{}]", "").split(" ", -1);
            Http.send(parts[0], URI.create(world.broker().url() + parts[1]), null)
                    .expect(401);
        });
    }

    @Test
    void anotherParserReadsTheSameRoutes() {
        String read = SmallRyeOpenAPI.builder()
                .enableAnnotationScan(false)
                .enableStandardStaticFiles(false)
                .withCustomStaticFile(
                        () -> new ByteArrayInputStream(document.toString().getBytes(UTF_8)))
                .build()
                .toJSON();

        assertThat(operations(Json.object(read))).containsExactlyInAnyOrderElementsOf(operations(document));
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .noneMatch(ref -> document.at(ref.substring(1)).isMissingNode());
    }

    @Test
    void whatIsReturnedHasTheMembersDescribed() {
        Tokens tokens = world.client(world.identity("pwd")).signIn(Ask.NOTHING).tokens();

        assertThat(Json.names(tokens.audit())).containsExactlyInAnyOrderElementsOf(membersOf("SignIn"));
        assertThat(Json.names(tokens.audit().at("/hops/0"))).containsExactlyInAnyOrderElementsOf(membersOf("Hop"));
        assertThat(Json.names(world.admin().get("/accounts/" + tokens.sub())))
                .containsExactlyInAnyOrderElementsOf(membersOf("Account"));
        assertThat(Json.names(world.admin().get("/changes").at("/items/0")))
                .containsExactlyInAnyOrderElementsOf(membersOf("Change"));
        assertThat(membersOf("Execution"))
                .containsAll(Json.names(world.admin().get("/executions").at("/items/0")));
    }

    @ParameterizedTest
    @CsvSource({"Client, clients", "AcrClass, acr-classes", "TrustFramework, trust-frameworks"})
    void everyMemberDescribedIsOneThatTheBrokerKnows(String schema, String collection) {
        assertThat(unknownOf(schema, collection, "{}")).isEmpty();
    }

    @Test
    void everyMemberOfAnIssuerIsKnownToOneKind() {
        List<String> unknownToAll = new ArrayList<>(membersOf("Issuer"));
        Json.texts(document.at("/components/schemas/Issuer/properties/kind/enum"))
                .forEach(
                        kind -> unknownToAll.retainAll(unknownOf("Issuer", "issuers", "{kind: '%s'}".formatted(kind))));
        assertThat(unknownToAll).isEmpty();
    }

    private List<String> unknownOf(String schema, String collection, String given) {
        ObjectNode body = Json.object("{}");
        membersOf(schema).forEach(body::putNull);
        return world.admin()
                .send("PUT", "/" + collection + "/probe", body.setAll(Json.object(given)))
                .expect(400)
                .json()
                .path("errors")
                .valueStream()
                .filter(error -> error.path("problem").asText().contains("not a known member"))
                .map(error -> error.path("member").asText())
                .toList();
    }

    private List<String> membersOf(String schema) {
        return Json.names(document.at("/components/schemas/" + schema + "/properties"));
    }

    private static List<String> operations(JsonNode document) {
        return document.path("paths")
                .propertyStream()
                .flatMap(path -> Json.names(path.getValue()).stream()
                        .filter(name -> !name.equals("parameters"))
                        .map(method -> method.toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
    }

    private static Stream<String> routesOf(Method method) {
        Path own = method.getAnnotation(Path.class);
        String path =
                method.getDeclaringClass().getAnnotation(Path.class).value() + (own == null ? "" : "/" + own.value());
        Matcher kinds = Pattern.compile("\\{kind: (.*?)}").matcher(path);
        List<String> paths = kinds.find()
                ? Stream.of(kinds.group(1).split("\\|"))
                        .map(kinds::replaceFirst)
                        .toList()
                : List.of(path);
        return Stream.of(method.getAnnotations())
                .flatMap(annotation ->
                        Stream.ofNullable(annotation.annotationType().getAnnotation(HttpMethod.class)))
                .flatMap(verb -> paths.stream().map(each -> verb.value() + " " + each));
    }
}
