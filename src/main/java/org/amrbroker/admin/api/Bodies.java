package org.amrbroker.admin.api;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Problem;

/** Reads the JSON body of an admin request. */
public final class Bodies {
    private Bodies() {}

    /** The parser's own message is left out, since it can quote a secret. */
    public static ObjectNode object(String body) {
        try {
            if (Json.parse(body.startsWith("\uFEFF") ? body.substring(1) : body) instanceof ObjectNode object) {
                return object;
            }
            throw AdminProblem.badRequest("", "the body must be a JSON object");
        } catch (StreamConstraintsException tooMuch) {
            throw AdminProblem.badRequest(
                    "",
                    "the body is past the limit of " + Json.MAX_TOKENS
                            + " names, values and brackets, of 1000 levels, or of 1000 digits");
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String message = malformed.getOriginalMessage();
            throw AdminProblem.badRequest(
                    "",
                    "the body is not well-formed JSON" + where
                            + (message.startsWith("Duplicate") ? ": " + Text.excerpt(message) : ""));
        }
    }

    static <T> T read(String body, Function<Members, T> reader) {
        return read(object(body), reader);
    }

    static <T> T read(ObjectNode body, Function<Members, T> reader) {
        List<Problem> problems = new ArrayList<>();
        T value = Members.read(body, problems, reader);
        if (!problems.isEmpty()) {
            throw AdminProblem.badRequest(problems);
        }
        return value;
    }
}
