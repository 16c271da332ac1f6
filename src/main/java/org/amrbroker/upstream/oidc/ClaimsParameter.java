package org.amrbroker.upstream.oidc;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetRequest;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.planner.WantedMethods;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Constraint;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.upstream.HopRequest;

/**
 * The {@code claims} parameter of a hop. It keeps to the part of the draft's grammar that its author's implementation
 * takes: one flat group with no {@code essential}, and {@code values} in place of an attribute's {@code one_of}.
 */
final class ClaimsParameter {
    private ClaimsParameter() {}

    static ObjectNode of(HopRequest request) {
        ObjectNode claims = Json.object();
        ObjectNode idToken = claims.putObject("id_token").putNull("amr").putNull("acr");
        // Core 2: only this, or max_age, obliges an issuer to say when the person authenticated.
        idToken.putObject("auth_time").put(Draft.ESSENTIAL, true);
        idToken.set(Draft.AMR_DETAILS, amrDetails(request));
        if (!request.verified().isEmpty()) {
            // An issuer may deliver verified claims in only one of the two places.
            List<ObjectNode> requests = request.verified().stream()
                    .map(SetRequest::toJson)
                    .distinct()
                    .toList();
            JsonNode verified =
                    requests.size() == 1 ? requests.get(0) : Json.array().addAll(requests);
            idToken.set(VerifiedSet.CLAIM, verified);
            claims.putObject("userinfo").set(VerifiedSet.CLAIM, verified);
        }
        return claims;
    }

    /** Several clauses cannot each keep their alternatives in a flat group, so each then names its first. */
    private static JsonNode amrDetails(HopRequest request) {
        WantedMethods wanted = request.wanted();
        if (wanted.clauses().isEmpty()) {
            return NullNode.getInstance();
        }
        boolean alternatives = wanted.clauses().size() == 1 && wanted.methods().size() > 1;
        List<String> methods = alternatives
                ? wanted.methods()
                : wanted.clauses().stream()
                        .map(clause -> clause.get(0).method())
                        .distinct()
                        .toList();
        return Json.object()
                .set(
                        alternatives ? Draft.ONE_OF : Draft.ALL_OF,
                        Json.array()
                                .addAll(methods.stream()
                                        .map(method -> node(method, request))
                                        .toList()));
    }

    /** It names every property, since the session may later serve a client that wants another. */
    private static ObjectNode node(String method, HopRequest request) {
        List<Tree<Condition>> alternatives = request.wanted().all().stream()
                .filter(wish -> wish.method().equals(method))
                .map(wish -> wish.need().conditions())
                .toList();
        Tree<Condition> conditions = Tree.oneOf(alternatives);
        ObjectNode node = Json.object();
        node.putObject(Draft.IDENTIFIER).put("value", method);
        ObjectNode metadata = node.putObject(Draft.METADATA).putNull(Draft.TIME);
        if (request.location() && conditions.leaves().stream().anyMatch(Condition::isAboutLocation)) {
            metadata.putNull(Draft.LOCATION);
        }
        ObjectNode properties = Json.object();
        Stream.concat(Profiles.of(method).keySet().stream(), request.issuer().extraProperties().stream())
                .forEach(name -> properties.set(name, constraintOn(name, conditions)));
        return properties.isEmpty() ? node : node.set(Draft.PROPERTIES, properties);
    }

    /** A client knows a key id only as its own pseudonym, which would mean nothing to the issuer. */
    private static JsonNode constraintOn(String property, Tree<Condition> conditions) {
        Tree<Condition> own = conditions.only(each ->
                each.part() == Condition.Part.PROPERTY && each.name().equals(property) && !Profiles.isKeyId(property));
        List<Constraint> constraints =
                own.leaves().stream().map(Condition::constraint).distinct().toList();
        ObjectNode json = Json.object();
        if (constraints.size() == 1
                || own.children().stream().allMatch(child -> own instanceof Tree.AllOf && child instanceof Tree.Leaf)) {
            constraints.forEach(constraint -> json.setAll(constraint.toJson()));
        } else if (constraints.stream().allMatch(constraint -> constraint.values() != null)) {
            json.putArray("values")
                    .addAll(constraints.stream()
                            .flatMap(each -> requireNonNull(each.values()).stream())
                            .distinct()
                            .toList());
        }
        return json.isEmpty() ? NullNode.getInstance() : json;
    }
}
