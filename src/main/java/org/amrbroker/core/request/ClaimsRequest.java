package org.amrbroker.core.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetRequest;
import org.amrbroker.core.assurance.SetRequestParser;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.context.Dialect;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.requirement.Constraint;
import org.amrbroker.core.requirement.Expression;
import org.amrbroker.core.requirement.ExpressionParser;
import org.amrbroker.core.requirement.Place;
import org.jspecify.annotations.Nullable;

/** The {@code claims} parameter (OpenID Connect Core 5.5). */
public record ClaimsRequest(
        Destination idToken,
        Destination userinfo,
        Acr acr,
        @Nullable String subject) {
    public static final int MAX_BYTES = 32 * 1024;
    public static final ClaimsRequest NONE = new ClaimsRequest(Destination.NONE, Destination.NONE, Acr.NONE, null);

    /**
     * What is asked for in the ID Token, or at UserInfo.
     *
     * @param names every claim that is named there
     */
    public record Destination(Set<String> names, @Nullable Expression amrDetails, List<SetRequest> verified) {
        static final Destination NONE = new Destination(Set.of(), null, List.of());
    }

    /** The requested {@code acr} values, in order of preference. */
    public record Acr(List<String> values, boolean essential) {
        static final Acr NONE = new Acr(List.of(), false);
    }

    public static ClaimsRequest parse(@Nullable String text) {
        return parse(text, Dialect.DRAFT_00, member -> {});
    }

    /** {@code ignored} gets each member that has no meaning where it stands. */
    public static ClaimsRequest parse(@Nullable String text, Dialect dialect, Consumer<Place> ignored) {
        if (text == null) {
            return NONE;
        }
        Place place = Place.root("claims");
        if (text.getBytes(UTF_8).length > MAX_BYTES) {
            throw place.refuse("is past the limit of 32 KiB");
        }
        ObjectNode json = object(text, place);
        Place idToken = place.member("id_token");
        json.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !name.equals("id_token") && !name.equals("userinfo"))
                .map(place::member)
                .forEach(ignored);
        return new ClaimsRequest(
                destination(json.path("id_token"), idToken, dialect, ignored),
                destination(json.path("userinfo"), place.member("userinfo"), dialect, ignored),
                acr(json.path("id_token").path("acr"), idToken.member("acr")),
                subject(json.path("id_token").path("sub"), idToken.member("sub")));
    }

    /** The expressions of both destinations. Both apply. */
    public List<Expression> expressions() {
        List<Expression> both = new ArrayList<>(2);
        for (Destination destination : List.of(idToken, userinfo)) {
            if (destination.amrDetails() != null) {
                both.add(destination.amrDetails());
            }
        }
        return both;
    }

    public List<SetRequest> verified() {
        return Stream.concat(idToken.verified().stream(), userinfo.verified().stream())
                .toList();
    }

    private static ObjectNode object(String text, Place place) {
        try {
            if (Json.parse(text) instanceof ObjectNode object) {
                return object;
            }
            throw place.refuse("must be a JSON object");
        } catch (StreamConstraintsException tooMuch) {
            throw place.refuse(
                    "is past the limit of " + ExpressionParser.MAX_DEPTH + " nested groups, or of 1000 digits");
        } catch (JsonProcessingException malformed) {
            throw place.refuse("must be one well-formed JSON object, with no member repeated");
        }
    }

    private static Destination destination(JsonNode json, Place place, Dialect dialect, Consumer<Place> ignored) {
        if (Json.isAbsent(json)) {
            return Destination.NONE;
        }
        if (!json.isObject()) {
            throw place.refuse("must be a JSON object");
        }
        Set<String> names = new HashSet<>();
        json.forEachEntry((name, request) -> {
            if (!request.isNull() && !request.isObject() && !name.equals(VerifiedSet.CLAIM)) {
                throw place.member(name).refuse("must be null or a JSON object");
            }
            names.add(name);
        });
        return new Destination(
                names,
                json.has(Draft.AMR_DETAILS)
                        ? ExpressionParser.request(
                                json.path(Draft.AMR_DETAILS), place.member(Draft.AMR_DETAILS), dialect, ignored)
                        : null,
                json.has(VerifiedSet.CLAIM)
                        ? SetRequestParser.parse(json.path(VerifiedSet.CLAIM), place.member(VerifiedSet.CLAIM))
                        : List.of());
    }

    private static Acr acr(JsonNode json, Place place) {
        Constraint constraint = Constraint.parse(json, place, false);
        List<JsonNode> values = constraint.values();
        if (values == null) {
            return Acr.NONE;
        }
        if (values.isEmpty() || !values.stream().allMatch(JsonNode::isTextual)) {
            throw place.refuse("must name classes with strings, in value or in values");
        }
        return new Acr(values.stream().map(JsonNode::textValue).distinct().toList(), constraint.essential());
    }

    private static @Nullable String subject(JsonNode json, Place place) {
        if (json.has("values")
                || (json.hasNonNull("value") && !json.path("value").isTextual())) {
            throw place.refuse("must name one subject, as a string in value");
        }
        return Json.text(json, "value");
    }
}
