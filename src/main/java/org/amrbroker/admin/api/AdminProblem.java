package org.amrbroker.admin.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.registry.RefusedEdit;
import org.amrbroker.registry.member.Problem;
import org.amrbroker.web.Refusal;
import org.amrbroker.web.Replies;

/** An admin request that is refused. It is answered as RFC 9457 says. */
public final class AdminProblem extends Refusal {
    private static final int MAX_LISTING_BYTES = 36 << 10;

    private final int status;
    private final transient List<Problem> errors;

    public AdminProblem(int status, String detail, List<Problem> errors) {
        super(detail);
        this.status = status;
        this.errors = List.copyOf(errors);
    }

    public static AdminProblem badRequest(List<Problem> errors) {
        return new AdminProblem(400, Problem.summary(errors), errors);
    }

    public static AdminProblem badRequest(String member, String problem) {
        return badRequest(List.of(new Problem(member, problem)));
    }

    public static AdminProblem notFound(String what) {
        return new AdminProblem(404, "There is no " + Text.excerpt(what), List.of());
    }

    public static AdminProblem of(RefusedEdit refusal) {
        String detail = requireNonNull(refusal.getMessage());
        return switch (refusal.reason()) {
            case BAD_BODY -> new AdminProblem(400, detail, refusal.problems());
            case NO_SUCH_RULE -> new AdminProblem(404, detail, List.of());
            case CONFLICT -> new AdminProblem(409, detail, List.of());
            case PRECONDITION_FAILED -> new AdminProblem(412, detail, List.of());
        };
    }

    public int status() {
        return status;
    }

    public List<Problem> errors() {
        return errors;
    }

    @Override
    public Response toResponse() {
        return Replies.problem(
                        status,
                        requireNonNull(getMessage()),
                        listing(errors.stream().map(AdminProblem::toJson).toList()))
                .header(HttpHeaders.WWW_AUTHENTICATE, status == 401 ? "Bearer" : null)
                .build();
    }

    static ObjectNode toJson(Problem error) {
        return Json.object().put("member", error.member()).put("problem", error.problem());
    }

    /** As many of the errors as keep the answer under 64 KiB. */
    static ObjectNode listing(List<ObjectNode> errors) {
        ObjectNode listing = Json.object();
        int bytes = 0;
        for (ObjectNode error : errors) {
            bytes += error.toString().getBytes(UTF_8).length;
            if (bytes <= MAX_LISTING_BYTES) {
                listing.withArrayProperty("errors").add(error);
            }
        }
        return listing;
    }
}
