package org.amrbroker.admin.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.amrbroker.audit.ExecutionSearch;
import org.amrbroker.audit.Page;
import org.amrbroker.audit.SignInSearch;
import org.amrbroker.audit.StoredExecution;
import org.amrbroker.audit.StoredSignIn;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.Replies;

/** Streams every match of a search, a page at a time. No connection to the database is held while the reader is slow. */
@Singleton
public final class Exports {
    private static final String SIGN_INS_AT_ONCE = "200";
    private static final String EXECUTIONS_AT_ONCE = "1000";

    private static final List<String> SIGN_IN_COLUMNS = Text.words(
            "/txn /started_at /client_id /account /outcome /error /reason /scope /consent /told/amr /told/acr /told/auth_time /ip /user_agent /request /hops /reused");
    private static final List<String> EXECUTION_COLUMNS = Text.words(
            "/txn /time /account /issuer /method /amr_metadata/iss /amr_metadata/trust_framework /amr_metadata/assurance_level /amr_metadata/time_estimated /amr_metadata/assumed /amr_metadata/phishing_resistant /amr_metadata/mobile_device /amr_metadata/location /amr_properties");

    /** What a spreadsheet would run, even after white space. */
    private static final Pattern FORMULA = Pattern.compile("^(?:[\\t\\r\\n]|[\\s\\p{Z}]*[=+\\-@＝＋－＠])");

    public enum Format {
        NDJSON("application/x-ndjson"),
        CSV("text/csv");

        private final String type;

        Format(String type) {
            this.type = type;
        }

        /** Empty if the caller would rather have a page of JSON. */
        static Optional<Format> wanted(HttpHeaders headers) {
            return headers.getAcceptableMediaTypes().stream()
                    .limit(1)
                    .flatMap(best -> Stream.of(values())
                            .filter(format -> format.type.equalsIgnoreCase(best.getType() + "/" + best.getSubtype())))
                    .findFirst();
        }
    }

    private final SignInSearch signIns;
    private final ExecutionSearch executions;

    Exports(SignInSearch signIns, ExecutionSearch executions) {
        this.signIns = signIns;
        this.executions = executions;
    }

    public Response.ResponseBuilder signIns(Parameters query, Format format) {
        return stream(format, SIGN_IN_COLUMNS, query.with("limit", SIGN_INS_AT_ONCE), parameters -> {
            var search = Queries.signIns(parameters);
            return signIns.page(search.filter(), search.limit()).map(StoredSignIn::toJson);
        });
    }

    Response.ResponseBuilder executions(Parameters query, Format format) {
        return stream(format, EXECUTION_COLUMNS, query.with("limit", EXECUTIONS_AT_ONCE), parameters -> {
            var search = Queries.executions(parameters);
            return executions.page(search.filter(), search.limit()).map(StoredExecution::toJson);
        });
    }

    /** The first page is read before the answer starts, so that a bad query gets its status. A later fault cuts the connection. */
    private static Response.ResponseBuilder stream(
            Format format, List<String> columns, Parameters query, Function<Parameters, Page<ObjectNode>> search) {
        Page<ObjectNode> first = search.apply(query);
        StreamingOutput body = output -> {
            Writer lines = new BufferedWriter(new OutputStreamWriter(output, UTF_8));
            if (format == Format.CSV) {
                lines.write(csv(columns.stream().map(column -> column.substring(column.lastIndexOf('/') + 1))));
            }
            for (Page<ObjectNode> page = first;
                    page != null;
                    page = page.next() == null ? null : search.apply(query.with("cursor", page.next()))) {
                for (ObjectNode item : page.items()) {
                    lines.write(
                            format == Format.CSV
                                    ? csv(columns.stream().map(item::at).map(Exports::cell))
                                    : item + "\n");
                }
            }
            lines.flush();
        };
        return Replies.uncached(200).type(format.type + ";charset=UTF-8").entity(body);
    }

    private static String cell(JsonNode value) {
        if (value.isArray() && value.valueStream().allMatch(JsonNode::isTextual)) {
            return String.join(" ", Json.texts(value));
        }
        return value.isContainerNode() ? value.toString() : value.asText("");
    }

    /** RFC 4180. */
    private static String csv(Stream<String> cells) {
        return cells.map(cell -> '"' + (FORMULA.matcher(cell).find() ? "'" : "") + cell.replace("\"", "\"\"") + '"')
                .collect(joining(",", "", "\r\n"));
    }
}
