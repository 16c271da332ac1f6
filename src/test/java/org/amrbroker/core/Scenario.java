package org.amrbroker.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.amrbroker.core.Samples.NOW;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetReader;
import org.amrbroker.core.assurance.SourceToken;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.belief.Belief;
import org.amrbroker.core.belief.DroppedList;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.context.Skipped;
import org.amrbroker.core.context.TrustFramework;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.disclosure.Disclosure;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.json.Timestamps;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.ProfileReader;
import org.amrbroker.core.planner.Input;
import org.amrbroker.core.planner.Planner;
import org.amrbroker.core.planner.Progress;
import org.amrbroker.core.planner.Step;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.ClaimsRequest;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.core.trust.AcrClass;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.People;
import org.amrbroker.core.trust.Rules;

/** Trust rules, one request and one person's hops: all that the three decisions take. */
public final class Scenario {
    /** The setting of an issuer that can be a later hop. */
    public static final String LINKED = "link_by: {claim: 'email', account_claim: 'email'}";

    private static final String PERSON = "ada";

    private final Map<String, Issuer> issuers = new TreeMap<>();
    private final Map<String, AcrClass> classes = new HashMap<>();
    private final List<Hop> own = new ArrayList<>();
    private final List<String> visited = new ArrayList<>();
    private List<Hop> session = List.of();
    private Client client = Samples.client("");
    private ObjectNode parameters = Json.object();
    private ClaimsRequest claims = ClaimsRequest.NONE;
    private Account account;
    private Input input = Input.NONE;

    /** Adds or replaces an issuer; see {@link Samples#issuer}. */
    public Scenario issuer(String idAndMethods, String... settings) {
        Issuer issuer = Samples.issuer(
                idAndMethods, Stream.of(settings).filter(not(String::isEmpty)).collect(joining(",")));
        issuers.put(issuer.id(), issuer);
        return this;
    }

    public Scenario factor(String idAndMethods, String... settings) {
        return issuer(
                idAndMethods,
                Stream.concat(Stream.of("role: 'factor'", LINKED), Stream.of(settings))
                        .toArray(String[]::new));
    }

    public Scenario client(String settings) {
        client = Samples.client(settings);
        return this;
    }

    public Scenario acrClass(String acr, Long rank, String require, String... aliases) {
        classes.put(acr, new AcrClass(acr, acr, List.of(aliases), rank, Samples.rule(Samples.json(require))));
        return this;
    }

    /** Any of max_age, acr_values, amr_values, scope, idp_hint, {@code prompt: 'none'} and the person's choice. */
    public Scenario parameters(String members) {
        parameters = Samples.members(members);
        input = parameters.has("choice")
                ? new Input.Chose(parameters.path("choice").asText())
                : input;
        return this;
    }

    public Scenario claims(String json) {
        return claims(ClaimsRequest.parse(
                Samples.json(json).toString(), client.policy().dialect(), ignored -> {}));
    }

    public Scenario claims(ClaimsRequest request) {
        claims = request;
        return this;
    }

    public Scenario amrDetails(String expression) {
        return claims("{id_token: {amr_details: " + expression + "}}");
    }

    /** A hop of an earlier sign-in, from the members of the issuer's token. */
    public Scenario earlier(String issuer, String token) {
        session = believe(issuer, Samples.members(token)).after(session);
        return this;
    }

    /** A hop of this sign-in. */
    public Scenario hop(String issuer, String token) {
        own.add(believe(issuer, Samples.members(token)));
        return failed(issuer);
    }

    public Scenario failed(String issuer) {
        visited.add(issuer);
        return this;
    }

    public Rules rules() {
        return new Rules(
                TrustFramework.BUILT_IN, issuers.values(), List.of(client), classes.values(), Rules.Unreadable.NONE);
    }

    public Ask ask() {
        Long maxAge = parameters.has("max_age") ? parameters.path("max_age").asLong() : null;
        return Ask.of(client, claims, words("acr_values"), words("amr_values"), maxAge, NOW)
                .with(new Ask.Terms(
                        words("scope"),
                        Prompt.parse(Json.text(parameters, "prompt")),
                        null,
                        words("subjects"),
                        Json.text(parameters, "idp_hint"),
                        null,
                        null));
    }

    public ClientView view() {
        return new ClientView(
                client,
                rules(),
                value -> UUID.nameUUIDFromBytes((client.id() + value).getBytes(UTF_8))
                        .toString());
    }

    public Evidence evidence() {
        return account == null ? Evidence.NONE : Evidence.of(rules(), ask(), account, session, own);
    }

    public Progress progress() {
        Evidence evidence = evidence();
        return new Progress(
                evidence.isEmpty() ? null : account, evidence.isEmpty() ? null : PERSON, evidence, visited, input);
    }

    public Step next() {
        return new Planner(rules(), ask(), view()).next(progress(), NOW);
    }

    /** See {@link Walk}. */
    public String route() {
        return Walk.through(this, false);
    }

    /** The same, with the person taking the first issuer of each choice. */
    public String routeOfFirstChoices() {
        return Walk.through(this, true);
    }

    Scenario choose(Issuer issuer) {
        return after(new Input.Chose(issuer.id()));
    }

    public Scenario after(Input happened) {
        input = happened;
        return this;
    }

    public List<Skipped> skipped() {
        return new Planner(rules(), ask(), view()).skipped(progress());
    }

    public List<Hop> session() {
        return session;
    }

    public Planner.Explanation explain() {
        return new Planner(rules(), ask(), view()).explain();
    }

    /** The ID Token's {@code amr}, as words. */
    public String amr() {
        return String.join(" ", Json.texts(disclosure().context().path("amr")));
    }

    public Disclosure disclosure() {
        return disclosureAt(NOW);
    }

    public Disclosure disclosureAt(Instant time) {
        return Disclosure.of(rules(), ask(), account, evidence(), view(), time);
    }

    private List<String> words(String parameter) {
        return Text.words(Json.text(parameters, parameter));
    }

    /** {@code sourced} lists the claims of sources' JWTs, which count as verified. */
    public Hop believe(String id, ObjectNode said) {
        Issuer issuer = issuers.get(id);
        ObjectNode token = Samples.members("email: 'ada@mail.example', email_verified: true, iat: #+0")
                .put("sub", PERSON)
                .setAll(said);
        DroppedList dropped = new DroppedList();
        Hop hop = Belief.of(
                issuer,
                new Account.Subject(issuer.iss(), token.path("sub").asText()),
                token,
                Timestamps.numericDate(token.path("iat")).orElse(NOW),
                dropped);
        account = account == null
                ? new Account(
                        new UUID(0, 1),
                        id,
                        hop.subject(),
                        ProfileReader.read(ProfileClaims.ALL, hop.subject().sub(), token, Json.object(), dropped),
                        People.PLAIN,
                        Map.of(),
                        null)
                : account.linkedTo(id, new Account.Link(new Account.Subject(issuer.iss(), PERSON), null, null));
        Stream<VerifiedSet> sourced = token.path("sourced")
                .valueStream()
                .map(claims -> new SourceToken(
                        "e30."
                                + Base64.getUrlEncoder()
                                        .withoutPadding()
                                        .encodeToString(claims.toString().getBytes(UTF_8))
                                + ".signature",
                        (ObjectNode) claims))
                .flatMap(jwt -> SetReader.believed(jwt, issuer.verifiedClaims(), dropped).stream());
        List<VerifiedSet> sets = Stream.concat(
                        SetReader.believed(token, issuer.verifiedClaims(), dropped).stream(), sourced)
                .toList();
        Set<String> asked = claims.verified().stream()
                .filter(request -> request.isWithin(issuer.verifiedClaims()))
                .flatMap(request -> request.claimNames().stream())
                .collect(toSet());
        return hop.with(new Hop.Verified(asked, sets));
    }
}
