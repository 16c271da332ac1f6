package org.amrbroker.core;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.amrbroker.core.assurance.VerifiedTrust;
import org.amrbroker.core.context.Assurance;
import org.amrbroker.core.context.Dialect;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.context.TrustFramework;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.requirement.ExpressionParser;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Place;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.core.trust.Admit;
import org.amrbroker.core.trust.AuthMethod;
import org.amrbroker.core.trust.ClaimsSource;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.core.trust.MethodTrust;
import org.amrbroker.core.trust.People;
import org.amrbroker.core.trust.Protocol;
import org.amrbroker.core.trust.SigningAlgorithm;
import org.amrbroker.core.trust.Vocabulary;
import org.amrbroker.core.trust.Withdrawals;

/** Test data, written as JSON with bare member names and single quotes. */
public final class Samples {
    /** When the request under test arrives. */
    public static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");

    private static final ObjectMapper LENIENT = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build();
    private static final Pattern CLOCK = Pattern.compile("([@#])([-+]\\d+)");

    private record Tenants(List<String> tenants) implements Protocol {}

    private Samples() {}

    public static Account.Subject ada(Issuer issuer) {
        return new Account.Subject(issuer.iss(), "ada");
    }

    /**
     * {@code @-60} stands for the timestamp of a minute ago, and {@code #-60} for the same as a NumericDate.
     * {@code <otp>} stands for the {@code amr_identifier} member that asks for a method, {@code <otp!>} if essential.
     */
    public static JsonNode json(String text) {
        String spelledOut = text.replaceAll("<(\\w+)>", "amr_identifier: {value: '$1'}")
                .replaceAll("<(\\w+)!>", "amr_identifier: {value: '$1', essential: true}");
        try {
            return LENIENT.readTree(CLOCK.matcher(spelledOut).replaceAll(clock -> {
                Instant time = NOW.plusSeconds(Long.parseLong(clock.group(2)));
                return clock.group(1).equals("@") ? "'" + time + "'" : Long.toString(time.getEpochSecond());
            }));
        } catch (JsonProcessingException malformed) {
            throw new IllegalArgumentException(text, malformed);
        }
    }

    /** An object, from its members without the braces. */
    public static ObjectNode members(String text) {
        return (ObjectNode) json("{" + text + "}");
    }

    /** An issuer from its id and methods, such as {@code gov pwd otp}, and any members of an admin API body. */
    public static Issuer issuer(String idAndMethods, String settings) {
        List<String> words = Text.words(idAndMethods);
        JsonNode json = members(settings);
        Map<String, MethodTrust> methods = new LinkedHashMap<>();
        words.stream().skip(1).forEach(method -> methods.put(method, method(Json.object())));
        methods.putAll(map(json.path("methods"), Samples::method));
        JsonNode verified = json.path("verified_claims");
        JsonNode linkBy = json.path("link_by");
        return new Issuer(
                words.get(0),
                words.get(0),
                null,
                "sample",
                json.path("role").asText().equals("factor") ? Issuer.Role.FACTOR : Issuer.Role.IDENTITY,
                json.path("issuer").asText("https://" + words.get(0) + ".example"),
                new Tenants(Json.texts(json.path("tenants"))),
                methods,
                linkBy.isObject()
                        ? new Issuer.LinkBy(Json.text(linkBy, "claim"), Json.text(linkBy, "account_claim"))
                        : null,
                new Vocabulary(
                        map(json.path("amr_map"), Json::texts),
                        map(
                                json.path("acr_map"),
                                meaning -> new Vocabulary.AcrMeaning(
                                        Json.texts(meaning.path("methods")), Json.text(meaning, "assurance_level"))),
                        Json.texts(json.path("assumed_methods")),
                        json.path("assume_fresh").asBoolean()),
                Set.copyOf(Json.texts(json.path("relays"))),
                Set.copyOf(Json.texts(json.path("extra_properties"))),
                new VerifiedTrust(
                        Json.texts(verified.path("trust_frameworks")),
                        Json.texts(verified.path("claims")),
                        Json.texts(verified.path("evidence")),
                        Json.texts(verified.path("documents")),
                        Json.texts(verified.path("methods")),
                        Json.texts(verified.path("electronic_records"))),
                Json.texts(verified.path("sources")).stream()
                        .map(iss -> new ClaimsSource(iss, new KeySource.Inline("{}"), null))
                        .toList(),
                People.PLAIN,
                json.path("enabled").asBoolean(true),
                new Withdrawals(json.path("withdrawn").asLong(), Map.of()));
    }

    /** A client from members of an admin API body. */
    public static Client client(String settings) {
        JsonNode json = members(settings);
        JsonNode release = json.path("release");
        return new Client(
                json.path("id").asText("bank"),
                "Example Bank",
                new Client.Credentials(AuthMethod.NONE, null, null, false, false),
                new Client.Addresses(List.of(), List.of(), null),
                new Client.Policy(
                        json.has("issuers") ? Set.copyOf(Json.texts(json.path("issuers"))) : null,
                        json.has("require") ? rule(json.path("require")) : Tree.nothing(),
                        json.path("enforcement").asText().equals("strict"),
                        Dialect.of(json.path("dialect").asText("draft-00")),
                        Json.texts(json.path("default_acr_values")),
                        json.has("default_max_age")
                                ? json.path("default_max_age").asLong()
                                : null,
                        false,
                        Admit.EVERYONE),
                new Client.Release(
                        release.path("amr_details").asText().equals("always"),
                        Client.Precision.valueOf(
                                release.path("location").asText("none").toUpperCase(Locale.ROOT)),
                        release.path("identifying").asBoolean(),
                        List.of(),
                        Client.Release.ALL_GROUPS,
                        false,
                        false,
                        release.path("verified_claims").asText().equals("aggregated")),
                new Client.Tokens(
                        SigningAlgorithm.RS256, null, false, false, null, List.of(), Client.Lifetimes.DEFAULT),
                Client.Rights.USUAL,
                true);
    }

    public static Tree<Need> rule(JsonNode json) {
        return ExpressionParser.rule(json, Place.root("require"), Profiles::isDefined);
    }

    private static MethodTrust method(JsonNode json) {
        String framework = Json.text(json, "trust_framework");
        return new MethodTrust(
                framework == null ? null : new Assurance(framework, Json.text(json, "assurance_level")),
                TrustFramework.BUILT_IN.stream()
                        .filter(each -> each.id().equals(framework))
                        .flatMap(each -> each.levels().stream())
                        .toList(),
                json.path("properties") instanceof ObjectNode properties ? properties : Json.object(),
                json.path("phishing_resistant").asBoolean(),
                json.path("mobile_device").asBoolean());
    }

    private static <T> Map<String, T> map(JsonNode object, Function<JsonNode, T> reader) {
        Map<String, T> map = new LinkedHashMap<>();
        object.forEachEntry((name, value) -> map.put(name, reader.apply(value)));
        return map;
    }
}
