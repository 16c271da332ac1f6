package org.amrbroker.admin.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.audit.ExecutionSearch;
import org.amrbroker.audit.Impact;
import org.amrbroker.audit.Interval;
import org.amrbroker.audit.SignInSearch;
import org.amrbroker.audit.StoredExecution;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Timestamps;
import org.amrbroker.registry.RuleName;
import org.amrbroker.registry.member.Members;
import org.amrbroker.web.Ids;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** Reads the query of an admin request. A parameter that is unknown or malformed is refused, never ignored. */
public final class Queries {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    /** Nothing has this id. */
    private static final UUID NOBODY = new UUID(0, 0);

    /** A filter, and how many of its matches are wanted. */
    public record Search<T>(T filter, int limit) {}

    private Queries() {}

    public static Search<SignInSearch.Filter> signIns(Parameters parameters) {
        return search(
                parameters,
                query -> new SignInSearch.Filter(
                        id(query, "account"),
                        query.text("client_id").orElse(null),
                        query.text("issuer").orElse(null),
                        query.text("outcome", SignInSearch.OUTCOMES::contains, "issued, denied or pending")
                                .orElse(null),
                        interval(query),
                        cursor(query, Ids::parse),
                        id(query, "incident")));
    }

    static Search<ExecutionSearch.Filter> executions(Parameters parameters) {
        return search(
                parameters,
                query -> new ExecutionSearch.Filter(
                        id(query, "account"),
                        query.text("issuer").orElse(null),
                        query.text("method").map(Methods::current).orElse(null),
                        interval(query),
                        cursor(query, StoredExecution.Place::parse)));
    }

    public static Search<AdminChanges.Filter> changes(Parameters parameters) {
        return search(
                parameters,
                query -> new AdminChanges.Filter(
                        query.text("actor").orElse(null),
                        query.text("subject").orElse(null),
                        interval(query),
                        cursor(query, Queries::number)));
    }

    /** The filter is the id that the page comes after. */
    public static Search<String> rules(Parameters parameters) {
        return search(
                parameters,
                query -> requireNonNullElse(cursor(query, id -> Optional.of(id).filter(RuleName::isId)), ""));
    }

    static Search<Long> feed(Parameters parameters) {
        return search(
                parameters,
                query -> parsed(query, "after", Queries::number, "the \"next\" of an earlier page of the feed")
                        .orElse(0L));
    }

    static Search<Optional<Impact.Item>> impact(Parameters parameters) {
        return search(parameters, query -> Optional.ofNullable(cursor(query, Impact.Item::parse)));
    }

    /** A member of a query or a body that is a time. */
    static Optional<Instant> time(Members members, String name) {
        return parsed(
                members,
                name,
                Queries::time,
                "a date, or an RFC 3339 time such as 2026-01-31T09:00:00Z (in a query, write + as %2B)");
    }

    static <T> T read(Parameters parameters, Function<Members, T> reader) {
        parameters.fault().ifPresent(fault -> {
            throw AdminProblem.badRequest("", fault);
        });
        ObjectNode query = Json.object();
        parameters.toMap().forEach(query::put);
        return Bodies.read(query, reader);
    }

    private static <T> Search<T> search(Parameters parameters, Function<Members, T> filter) {
        return read(
                parameters,
                query -> new Search<>(
                        filter.apply(query),
                        parsed(query, "limit", Queries::limit, "a whole number from 1 to " + MAX_LIMIT)
                                .orElse(DEFAULT_LIMIT)));
    }

    /** An id is opaque to callers, so one of another form is not malformed; it just matches nothing. */
    private static @Nullable UUID id(Members query, String name) {
        return query.text(name).map(id -> Ids.parse(id).orElse(NOBODY)).orElse(null);
    }

    private static Interval interval(Members query) {
        return new Interval(
                time(query, "since").orElse(null), time(query, "until").orElse(null));
    }

    private static <T> @Nullable T cursor(Members query, Function<String, Optional<T>> parser) {
        return parsed(query, "cursor", parser, "the \"next\" of an earlier page of this list")
                .orElse(null);
    }

    private static <T> Optional<T> parsed(
            Members query, String name, Function<String, Optional<T>> parser, String expected) {
        return query.text(name, text -> parser.apply(text).isPresent(), expected)
                .flatMap(parser);
    }

    private static Optional<Instant> time(String text) {
        return Timestamps.rfc3339(TextNode.valueOf(text))
                .or(() -> Timestamps.rfc3339(TextNode.valueOf(text + "T00:00:00Z")));
    }

    private static Optional<Integer> limit(String text) {
        return number(text).filter(limit -> limit >= 1 && limit <= MAX_LIMIT).map(Long::intValue);
    }

    private static Optional<Long> number(String text) {
        return Optional.of(text).filter(NUMBER.asMatchPredicate()).map(Long::valueOf);
    }
}
