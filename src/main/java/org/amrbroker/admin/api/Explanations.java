package org.amrbroker.admin.api;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.planner.Planner;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.ClaimsRequest;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.MalformedRequest;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.oauth.Pseudonyms;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.member.Members;
import org.jspecify.annotations.Nullable;

/** Runs the planner with no one signing in, and says what its routes do not show. */
@Singleton
public final class Explanations {
    private static final Set<String> PROTOCOL_CLAIMS = Set.of(
            "sub", "acr", "amr", "auth_time", "acr_expires_at", "txn", "sid", Draft.AMR_DETAILS, VerifiedSet.CLAIM);
    private static final int MAX_REMARKS = 100;

    public record Question(String clientId, @Nullable String claims, List<String> acrValues, List<String> amrValues) {
        /** Each member may be JSON, or the text that an authorization request would carry. */
        static Question read(Members body) {
            return new Question(
                    body.requiredText("client_id"),
                    body.value("claims", claims -> claims.isObject() || claims.isTextual(), "a JSON object")
                            .map(claims -> claims.isTextual() ? claims.textValue() : claims.toString())
                            .orElse(null),
                    words(body, "acr_values"),
                    words(body, "amr_values"));
        }

        private static List<String> words(Members body, String name) {
            return body.value(
                            name,
                            value -> Json.oneOrMany(value).stream().allMatch(JsonNode::isTextual),
                            "a string, or an array of strings")
                    .map(value -> Text.words(String.join(" ", Json.texts(value))))
                    .orElse(List.of());
        }
    }

    /**
     * The plan, with remarks in plain words.
     *
     * @param ignored the members and values of the request that were passed over
     * @param notes what a route needs, and what is asked for and cannot be had
     */
    public record Answer(Planner.Explanation plan, List<String> ignored, List<String> notes) {}

    private final Registry registry;
    private final Pseudonyms pseudonyms;

    Explanations(Registry registry, Pseudonyms pseudonyms) {
        this.registry = registry;
        this.pseudonyms = pseudonyms;
    }

    public Answer of(Question question) {
        Rules rules = registry.rules();
        Client client = rules.client(question.clientId())
                .orElseThrow(() -> AdminProblem.badRequest(
                        "client_id",
                        "must be the id of an enabled client"
                                + (rules.anyClient(question.clientId()).isPresent()
                                        ? ", and this one is disabled"
                                        : "")));
        try {
            List<String> ignored = new ArrayList<>();
            ClaimsRequest claims = ClaimsRequest.parse(
                    question.claims(),
                    client.policy().dialect(),
                    place -> ignored.add(place + " is not a known member."));
            Ask ask = Ask.of(client, claims, question.acrValues(), question.amrValues(), null, Instant.now());
            if (!claims.acr().values().isEmpty() && !question.acrValues().isEmpty()) {
                ignored.add("acr_values gives way to the acr in claims.");
            }
            Planner.Explanation plan = plan(rules, ask);
            return new Answer(
                    plan,
                    remarks(Stream.concat(ignored.stream(), unknownValues(rules, ask))),
                    remarks(Stream.concat(neededLinks(rules, plan), unreachable(rules, ask))));
        } catch (MalformedRequest malformed) {
            throw AdminProblem.badRequest(malformed.place(), malformed.problem());
        }
    }

    private Planner.Explanation plan(Rules rules, Ask ask) {
        return new Planner(rules, ask, pseudonyms.viewOf(ask.client(), rules)).explain();
    }

    private static Stream<String> unknownValues(Rules rules, Ask ask) {
        return Stream.of(
                        Stream.of(ask.claims().idToken(), ask.claims().userinfo())
                                .flatMap(destination ->
                                        destination.names().stream().sorted())
                                .filter(name -> !PROTOCOL_CLAIMS.contains(name)
                                        && !ProfileClaims.ALL.contains(name)
                                        && !ask.client().release().claims().contains(name))
                                .map(name ->
                                        "The claim " + Text.excerpt(name) + " is not one that this client can get."),
                        needs(ask)
                                .flatMap(need -> need.conditions().leaves().stream())
                                .filter(condition -> condition.part() == Condition.Part.PROPERTY
                                        && !Profiles.isDefined(condition.name())
                                        && rules.issuersFor(ask.client()).stream()
                                                .noneMatch(issuer ->
                                                        issuer.extraProperties().contains(condition.name())))
                                .map(condition -> "The property " + Text.excerpt(condition.name())
                                        + " is in no profile and at no issuer."),
                        ask.acr().values().stream()
                                .filter(acr -> rules.acrClass(acr).isEmpty())
                                .map(acr -> "The acr " + Text.excerpt(acr) + " names no ACR class."),
                        ask.amrValues().stream()
                                .filter(method -> !isOffered(rules, ask, Methods.current(method)))
                                .map(method -> "amr_values has " + Text.excerpt(method)
                                        + ", which no issuer of this client offers."))
                .flatMap(remarks -> remarks);
    }

    private static Stream<String> neededLinks(Rules rules, Planner.Explanation plan) {
        return plan.routes().stream()
                .flatMap(route -> route.stream().skip(1))
                .flatMap(id -> rules.issuer(id).stream())
                .filter(issuer -> issuer.linkBy() == null)
                .map(
                        issuer -> issuer.id()
                                + " has no link_by, so a route through it works only for people whose account already has a link there.");
    }

    private Stream<String> unreachable(Rules rules, Ask ask) {
        return Stream.concat(
                ask.acr().values().stream()
                        .filter(acr -> rules.acrClass(acr).isPresent())
                        .limit(MAX_REMARKS)
                        .filter(acr -> !plan(
                                        rules,
                                        new Ask(
                                                ask.client(),
                                                ClaimsRequest.NONE,
                                                new ClaimsRequest.Acr(List.of(acr), true),
                                                List.of(),
                                                null,
                                                ask.arrived(),
                                                ask.terms()))
                                .satisfiable())
                        .map(acr ->
                                "No route meets the ACR class " + Text.excerpt(acr) + ", so a token will not name it."),
                needs(ask)
                        .flatMap(need -> Stream.ofNullable(need.methods()))
                        .flatMap(Set::stream)
                        .filter(method -> !isOffered(rules, ask, method))
                        .map(method -> "No issuer of this client offers the method " + Text.excerpt(method) + "."));
    }

    private static Stream<Need> needs(Ask ask) {
        return ask.claims().expressions().stream().flatMap(expression -> expression.tree().leaves().stream());
    }

    private static boolean isOffered(Rules rules, Ask ask, String method) {
        Set<String> offered = rules.issuersFor(ask.client()).stream()
                .flatMap(issuer -> issuer.methods().keySet().stream())
                .collect(toSet());
        return offered.contains(method) || (method.equals(Methods.MFA) && Methods.coverTwoFactors(offered));
    }

    private static List<String> remarks(Stream<String> all) {
        return all.distinct().limit(MAX_REMARKS).toList();
    }
}
