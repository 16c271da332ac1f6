package org.amrbroker.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.net.URLDecoder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.core.json.Text;
import org.jspecify.annotations.Nullable;

/** The parameters of a query or a form. One with no value counts as not sent (RFC 6749 3.1). */
public final class Parameters {
    private static final int MAX_COUNT = 256;

    /** RFC 8707 2. Its values are URIs, so they are joined with spaces. */
    private static final String REPEATABLE = "resource";

    private final Map<String, String> values;
    private final Map<String, String> faults;

    private Parameters(Map<String, String> values, Map<String, String> faults) {
        this.values = values;
        this.faults = faults;
    }

    public static Parameters of(Map<String, String> values) {
        Parameters parameters = new Parameters(new LinkedHashMap<>(), new LinkedHashMap<>());
        values.forEach(parameters::add);
        return parameters;
    }

    public static Parameters ofQuery(HttpServerRequest request) {
        return parse(requireNonNullElse(request.query(), ""));
    }

    /** The form of a POST, and the query of any other request. */
    public static Parameters of(RoutingContext context) {
        return context.request().method().equals(HttpMethod.POST)
                ? ofForm(context.request(), requireNonNullElse(context.body().asString(UTF_8.name()), ""))
                : ofQuery(context.request());
    }

    /** A body of any other media type has no parameters, and a fault that says so. */
    public static Parameters ofForm(HttpServerRequest request, String body) {
        String type = requireNonNullElse(request.getHeader(HttpHeaders.CONTENT_TYPE), "");
        return body.isEmpty() || type.toLowerCase(Locale.ROOT).startsWith(MediaType.APPLICATION_FORM_URLENCODED)
                ? parse(body)
                : new Parameters(Map.of(), Map.of("the body", "must be " + MediaType.APPLICATION_FORM_URLENCODED));
    }

    private static Parameters parse(String encoded) {
        Parameters parameters = of(Map.of());
        String[] pairs = encoded.split("&", MAX_COUNT + 1);
        if (pairs.length > MAX_COUNT) {
            parameters.faults.put("the request", "is past the limit of " + MAX_COUNT + " parameters");
        }
        for (String pair : pairs) {
            String[] halves = pair.split("=", 2);
            try {
                parameters.add(
                        URLDecoder.decode(halves[0], UTF_8),
                        halves.length < 2 ? "" : URLDecoder.decode(halves[1], UTF_8));
            } catch (IllegalArgumentException malformed) {
                parameters.faults.put(halves[0], "has a malformed percent-encoding");
            }
        }
        return parameters;
    }

    /** The same with one more value, or with {@code null} one less. */
    public Parameters with(String name, @Nullable String value) {
        Parameters changed = new Parameters(new LinkedHashMap<>(values), new LinkedHashMap<>(faults));
        changed.values.remove(name);
        changed.add(name, requireNonNullElse(value, ""));
        return changed;
    }

    /** The value, unless it is absent or at fault. */
    public @Nullable String get(String name) {
        return faults.containsKey(name) ? null : values.get(name);
    }

    public Optional<String> find(String name) {
        return Optional.ofNullable(get(name));
    }

    public boolean has(String name) {
        return get(name) != null;
    }

    /** The first reason why these are not well-formed, such as a repeated parameter. */
    public Optional<String> fault() {
        return faults.entrySet().stream()
                .findFirst()
                .map(fault -> Text.excerpt(fault.getKey()) + " " + fault.getValue());
    }

    /** Of all values together, in characters. */
    public int length() {
        return values.values().stream().mapToInt(String::length).sum();
    }

    public Map<String, String> toMap() {
        return Collections.unmodifiableMap(values);
    }

    private void add(String name, String value) {
        if (!Text.isClean(value)) {
            faults.put(name, "holds a character that is not allowed");
        } else if (name.equals(REPEATABLE) && !value.isEmpty()) {
            values.merge(name, value, (earlier, more) -> earlier + " " + more);
        } else if (!value.isEmpty() && values.put(name, value) != null) {
            faults.put(name, "is repeated");
        }
    }
}
