package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.qute.TemplateExtension;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.audit.StoredSignIn;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Execution;
import org.amrbroker.web.theme.Languages;

/** How values are written on the console's pages. */
@TemplateExtension
final class Formats {
    private static final DateTimeFormatter UTC =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Formats() {}

    static String inUtc(Instant time) {
        return UTC.format(time);
    }

    static String grouped(Long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** The class that colours an outcome. */
    static String tone(String outcome) {
        return switch (outcome) {
            case "issued", "succeeded" -> "good";
            case "pending", "cancelled", "stale" -> "warn";
            default -> "bad";
        };
    }

    static String methodTitle(String method) {
        return Languages.ENGLISH.method(method);
    }

    /** The random end of an id, which is enough to tell rows apart. */
    static String tail(UUID id) {
        return id.toString().substring(28);
    }

    static List<Fact> facts(Execution execution) {
        return Stream.of(execution.toJson().path(Draft.METADATA), execution.properties())
                .flatMap(members -> Fact.of(members).stream())
                .toList();
    }

    /** Of its own hops and of those that it reused. */
    static List<String> methodsUsed(StoredSignIn signIn) {
        return Stream.concat(
                        signIn.reused().stream().flatMap(hop -> hop.methods().stream()),
                        signIn.hops().stream()
                                .flatMap(hop -> hop.executions().stream())
                                .map(Execution::method))
                .distinct()
                .toList();
    }

    static List<Difference> differences(AdminChanges.Entry change) {
        return Difference.in(change.detail());
    }

    static String indented(JsonNode json) {
        return json.toPrettyString().replace("\" : ", "\": ");
    }
}
