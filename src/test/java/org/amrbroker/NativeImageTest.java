package org.amrbroker;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.amrbroker.keys.Sealer;
import org.junit.jupiter.api.Test;

/** What works on a JVM without being declared, and would fail only in a native image. */
class NativeImageTest {
    private static final Path RESOURCES = Path.of("src/main/resources");
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/amrbroker/demo/"))
            .importPackages("org.amrbroker");

    @Test
    void allThatIsSealedOrShownIsRegisteredForReflection() {
        // NameLookups sets a field of this class.
        Set<String> needed = new TreeSet<>(Set.of("io.vertx.core.impl.AddressResolver"));
        Stream.concat(sealedTypes(), shownTypes()).forEach(type -> collect(type, needed));

        assertThat(needed).contains("org.amrbroker.core.context.Execution", "org.amrbroker.web.Notice$Link");
        assertThat(NativeImage.class.getAnnotation(RegisterForReflection.class).classNames())
                .as("the list in NativeImage")
                .containsExactlyInAnyOrderElementsOf(needed);
    }

    @Test
    void aRandomSourceIsMadeAtRunTime() throws IOException {
        assertThat(SOURCE.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
                        .filter(field -> field.getRawType().isAssignableTo(Random.class))
                        .map(field ->
                                "--initialize-at-run-time=" + field.getOwner().getName()))
                .isNotEmpty()
                .isSubsetOf(setting("quarkus.native.additional-build-args"));
    }

    @Test
    void everyResourceThatQuarkusDoesNotKnowIsIncluded() throws IOException {
        List<PathMatcher> included = setting("quarkus.native.resources.includes").stream()
                .map(glob -> FileSystems.getDefault().getPathMatcher("glob:" + glob))
                .toList();
        try (Stream<Path> files = Files.walk(RESOURCES)) {
            assertThat(files.filter(Files::isRegularFile).map(RESOURCES::relativize))
                    .filteredOn(file -> !file.toString()
                            .matches(
                                    "(application|db/|demo/|templates/|META-INF/(resources|services|native-image)/).*"))
                    .allMatch(file -> included.stream().anyMatch(glob -> glob.matches(file)));
        }
    }

    /** The class literals in each method that opens a sealed value. */
    private static Stream<Type> sealedTypes() {
        return SOURCE.get(Sealer.class).getMethodCallsToSelf().stream()
                .filter(call -> call.getName().equals("open"))
                .flatMap(call -> call.getOrigin().getReferencedClassObjects().stream())
                .map(literal -> literal.getValue().reflect());
    }

    private static Stream<Type> shownTypes() {
        return SOURCE.stream()
                .filter(type -> type.isAnnotatedWith(CheckedTemplate.class))
                .flatMap(type -> Stream.of(type.reflect().getDeclaredMethods()))
                .flatMap(template -> Stream.of(template.getGenericParameterTypes()));
    }

    private static void collect(Type type, Set<String> names) {
        if (type instanceof ParameterizedType generic) {
            collect(generic.getRawType(), names);
            Stream.of(generic.getActualTypeArguments()).forEach(argument -> collect(argument, names));
        } else if (type instanceof Class<?> own
                && own.getName().startsWith("org.amrbroker.")
                && names.add(own.getName())) {
            Stream.ofNullable(own.getRecordComponents())
                    .flatMap(Stream::of)
                    .forEach(component -> collect(component.getGenericType(), names));
            Stream.ofNullable(own.getPermittedSubclasses()).flatMap(Stream::of).forEach(kind -> collect(kind, names));
        }
    }

    private static List<String> setting(String name) throws IOException {
        Properties settings = new Properties();
        settings.load(new StringReader(Files.readString(RESOURCES.resolve("application.properties"))));
        return List.of(settings.getProperty(name).split(","));
    }
}
