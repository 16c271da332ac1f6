package org.amrbroker.admin.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.core.Response;
import org.amrbroker.registry.RefusedEdit;
import org.amrbroker.registry.file.ConfigFault;
import org.amrbroker.web.Replies;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers the registry's refusals as {@code application/problem+json}. */
final class ProblemAnswers {
    @ServerExceptionMapper
    Response refusedFile(ConfigFault fault) {
        ObjectNode more = AdminProblem.listing(fault.problems().stream()
                .map(each -> AdminProblem.toJson(each.problem()).put("line", each.line()))
                .toList());
        return Replies.problem(400, requireNonNull(fault.getMessage()), more).build();
    }

    @ServerExceptionMapper
    Response refusedEdit(RefusedEdit refusal) {
        return AdminProblem.of(refusal).toResponse();
    }
}
