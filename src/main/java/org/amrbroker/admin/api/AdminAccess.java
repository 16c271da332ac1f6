package org.amrbroker.admin.api;

import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.amrbroker.admin.access.AdminProvider;
import org.amrbroker.admin.access.Operator;
import org.amrbroker.admin.access.StaticToken;
import org.amrbroker.audit.RefusalLog;
import org.amrbroker.web.Bearer;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.SimpleResourceInfo;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/**
 * Guards the admin API in two steps. The first goes by the path, and finds out who is asking. The second goes by the
 * code that was matched, and refuses whoever the first did not admit. So no spelling of a path gets around the guard.
 */
final class AdminAccess {
    private static final String OPERATOR = AdminAccess.class.getName();

    private final StaticToken staticToken;
    private final AdminProvider provider;
    private final RefusalLog refusals;

    AdminAccess(StaticToken staticToken, AdminProvider provider, RefusalLog refusals) {
        this.refusals = refusals;
        this.staticToken = staticToken;
        this.provider = provider;
    }

    /** The name of whoever was admitted. */
    static String actor(RoutingContext request) {
        return request.<Operator>get(OPERATOR).name();
    }

    @ServerRequestFilter(preMatching = true)
    void identify(ResteasyReactiveContainerRequestContext call, RoutingContext request) {
        if (!request.normalizedPath().startsWith("/admin/v1")) {
            return;
        }
        String token = Bearer.in(request.request()).orElseThrow(AdminAccess::unknown);
        Optional<Operator> bearer = staticToken.bearerOf(token);
        if (bearer.isPresent()) {
            request.put(OPERATOR, bearer.get());
            return;
        }
        call.suspend();
        provider.bearerOf(request)
                .map(found -> request.put(OPERATOR, found.orElseThrow(this::wrongToken)))
                .subscribe()
                .with(admitted -> call.resume(), call::resume);
    }

    @ServerRequestFilter
    void authorize(SimpleResourceInfo matched, RoutingContext request) {
        if (!matched.getResourceClass().getPackageName().equals(AdminAccess.class.getPackageName())) {
            return;
        }
        Operator operator = request.get(OPERATOR);
        if (operator == null) {
            throw unknown();
        }
        if (!operator.mayRead()) {
            throw new AdminProblem(403, "This needs the administrator's or the auditor's role.", List.of());
        }
        if (!operator.mayChange() && !changesNothing(matched, request.request().method())) {
            throw new AdminProblem(403, "This needs the administrator's role.", List.of());
        }
    }

    private static boolean changesNothing(SimpleResourceInfo matched, HttpMethod method) {
        return method.equals(HttpMethod.GET)
                || method.equals(HttpMethod.HEAD)
                || Set.of(ExplainResource.class, ImpactResource.class).contains(matched.getResourceClass());
    }

    private AdminProblem wrongToken() {
        return new AdminProblem(
                401,
                "This needs an administrator's bearer token"
                        + refusals.add(
                                RefusalLog.Reason.ADMIN_AUTHENTICATION,
                                null,
                                "the admin API got a bearer token that is not valid")
                        + ".",
                List.of());
    }

    private static AdminProblem unknown() {
        return new AdminProblem(401, "This needs an administrator's bearer token.", List.of());
    }
}
