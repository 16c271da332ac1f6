package org.amrbroker.registry.body;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.MethodTrust;
import org.amrbroker.core.trust.Withdrawals;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;
import org.amrbroker.web.Urls;
import org.jspecify.annotations.Nullable;

/** The body of an issuer, with its preset already filled in. */
public final class IssuerBody {
    private static final int MAX_ISS_LENGTH = 500;
    /** The {@code issuer} of a kind whose {@code iss} is no address. */
    public static final Type<String> NAME_ISS = Type.text(
            iss -> iss.length() <= MAX_ISS_LENGTH && iss.equals(iss.strip()) && !iss.equals(Issuer.FEDERATION),
            "a name of at most " + MAX_ISS_LENGTH + " characters");

    static final Type<String> URL_ISS = Type.text(
            IssuerBody::isIss, Urls.RULE + ", with no query, and of at most " + MAX_ISS_LENGTH + " characters");

    private static final Shape LINK = new Shape();
    private static final Member<String> CLAIM =
            LINK.member("claim", Type.TEXT, "A claim of this issuer.").required();
    private static final Member<String> ACCOUNT_CLAIM = LINK.member(
                    "account_claim", Type.TEXT, "The account's claim that it must equal.")
            .required();

    private static final Shape SHAPE = new Shape();
    private static final Member<String> NAME =
            SHAPE.member("name", Type.TEXT, "What people see. The default is its id.");
    private static final Member<String> LOGO =
            SHAPE.member("logo", Logos.TYPE, "A picture for the chooser, as a data: URL of up to 32 KiB.");
    private static final Member<String> KIND =
            SHAPE.member("kind", Type.TEXT, "How the broker talks to it.").orElse("oidc");
    private static final Member<Issuer.Role> ROLE = SHAPE.member(
                    "role",
                    Type.constant(List.of(Issuer.Role.values())),
                    "An identity issuer says who the person is, and a factor only adds methods. The default is identity, where its kind allows that.")
            .neverBlank();
    private static final Member<String> ISSUER =
            SHAPE.member("issuer", Type.TEXT, "Its iss or entity id, compared exactly. Only a federation has none.");
    private static final Member<String> PRESET = SHAPE.member(
                    "preset",
                    Type.text(Presets::exists, "the id of a preset; GET /admin/v1/presets lists them"),
                    "Shipped defaults for a known provider. Members that are given win.")
            .neverBlank();
    private static final Member<Boolean> ENABLED = SHAPE.member(
                    "enabled", Type.FLAG, "Disabling it ends its hops and grants for good.")
            .orElse(true)
            .neverBlank();
    private static final Member<Members> METHODS =
            SHAPE.member("methods", MethodsBody.TYPE, "What it can perform, and all that it is believed about.");
    private static final Member<Members> LINK_BY =
            SHAPE.member("link_by", Type.object(LINK), "How a later hop here is tied to the account.");
    private static final VocabularyBody VOCABULARY = new VocabularyBody(SHAPE);
    private static final Member<List<String>> RELAYS =
            SHAPE.member("relays", Type.TEXTS, "Other iss values whose amr_details entries it may pass on.");
    private static final Member<List<String>> EXTRA_PROPERTIES = SHAPE.member(
            "extra_properties", Type.TEXTS, "Names of properties outside the draft's profiles that may pass.");
    private static final Member<Members> VERIFIED_CLAIMS = SHAPE.member(
            "verified_claims", Type.object(VerifiedClaimsBody.SHAPE), "How far its verified claims are believed.");

    private static final PeopleBody PEOPLE = new PeopleBody(SHAPE);

    private final Map<String, IssuerKind> kinds = new TreeMap<>();

    public IssuerBody(List<IssuerKind> kinds) {
        kinds.forEach(kind -> this.kinds.put(kind.name(), kind));
    }

    /** The members of every kind together. */
    public ObjectNode schema() {
        ObjectNode schema = SHAPE.schema().deepCopy();
        ObjectNode members = schema.withObjectProperty("properties");
        members.withObjectProperty(KIND.name()).set("enum", Json.array(kinds.keySet()));
        // Where kinds share a name, the default kind describes it.
        kindOf(Json.object())
                .shape()
                .schema()
                .path("properties")
                .forEachEntry((member, own) -> members.set(member, own.deepCopy()));
        kinds.forEach((name, kind) -> kind.shape().schema().path("properties").forEachEntry((member, own) -> {
            members.putIfAbsent(member, own.deepCopy());
            members.withObjectProperty(member).withArrayProperty("x-kinds").add(name);
        }));
        return schema;
    }

    /** The body over its preset, over the defaults of its kind. */
    public ObjectNode filledIn(ObjectNode body) {
        ObjectNode withPreset = Presets.filledIn(body);
        return Presets.over(kindOf(withPreset).defaults(), withPreset);
    }

    /** A body of an unknown kind is checked as one of the default kind. */
    public IssuerKind kindOf(ObjectNode body) {
        return requireNonNullElseGet(kinds.get(KIND.peek(body)), () -> kindOf(Json.object()));
    }

    public Issuer read(String id, Members body, @Nullable String sealedSecret, Withdrawals withdrawals, Known known) {
        PRESET.find(body);
        IssuerKind kind = requireNonNull(kinds.get(KIND.get(body, Type.choice(List.copyOf(kinds.keySet())))));
        Set<String> extraProperties = new LinkedHashSet<>(EXTRA_PROPERTIES.get(body));
        Map<String, MethodTrust> methods = MethodsBody.read(METHODS.get(body), extraProperties, known);
        Members link = LINK_BY.get(body);
        Members verified = VERIFIED_CLAIMS.get(body);
        kind.iss().ifPresent(type -> body.require(ISSUER.name()));
        Issuer issuer = new Issuer(
                id,
                NAME.find(body).orElse(id),
                LOGO.find(body).orElse(null),
                kind.name(),
                ROLE.find(body, Type.constant(kind.roles())).orElse(kind.roles().get(0)),
                kind.iss().map(type -> ISSUER.get(body, type)).orElse(Issuer.FEDERATION),
                kind.read(body, sealedSecret),
                methods,
                LINK_BY.isIn(body) ? new Issuer.LinkBy(CLAIM.get(link), ACCOUNT_CLAIM.get(link)) : null,
                VOCABULARY.read(body, methods, known),
                Set.copyOf(RELAYS.get(body)),
                extraProperties,
                VerifiedClaimsBody.read(verified),
                VerifiedClaimsBody.sources(verified),
                PEOPLE.read(body, kind.iss().isEmpty()),
                ENABLED.get(body),
                withdrawals);
        if (!issuer.givesIdentity() && issuer.protocol().recheckAfter().isPresent()) {
            body.refuse("recheck_after", "is only for an identity issuer");
        }
        return issuer;
    }

    /** The {@code issuer} of a body, for a kind whose own members depend on it. */
    public static String issIn(Members body) {
        return body.has(ISSUER.name())
                ? body.value(ISSUER.name(), any -> true, "")
                        .map(JsonNode::asText)
                        .orElse("")
                : "";
    }

    private static boolean isIss(String iss) {
        return Urls.isSecure(iss) && !iss.contains("?") && iss.length() <= MAX_ISS_LENGTH;
    }
}
