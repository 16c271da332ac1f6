package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.amrbroker.core.context.Assurance;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.context.TrustFramework;
import org.amrbroker.core.context.ValueType;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.MethodTrust;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;

/** An issuer's {@code methods}. */
public final class MethodsBody {
    /** The schema keyword of an object whose members are properties, each with the type that its profile gives it. */
    public static final String HOLDS_PROPERTIES = "x-amr-properties";

    private static final Pattern IDENTIFIER = Pattern.compile("[\\x21\\x23-\\x5B\\x5D-\\x7E]{1,200}");
    private static final String AN_IDENTIFIER =
            "a method identifier: up to 200 ASCII characters, with no space or quote";

    static final Type<List<String>> IDENTIFIERS = Type.texts(IDENTIFIER.asMatchPredicate(), AN_IDENTIFIER)
            .map(words -> words.stream().map(Methods::current).toList(), List.of());

    private static final Shape SHAPE = new Shape();
    private static final Member<String> FRAMEWORK =
            SHAPE.member(Draft.TRUST_FRAMEWORK, Type.TEXT, "The id of the trust framework that rates it.");
    private static final Member<String> LEVEL =
            SHAPE.member(Draft.ASSURANCE_LEVEL, Type.TEXT, "Its level in that framework: the default and the ceiling.");
    private static final Member<Members> PROPERTIES = SHAPE.member(
            "properties",
            Type.object(Type.schema("object").put(HOLDS_PROPERTIES, true)),
            "Fills what the issuer leaves out.");
    private static final Member<Boolean> PHISHING_RESISTANT = SHAPE.member(
                    Draft.PHISHING_RESISTANT, Type.FLAG, "Whether it resists phishing.")
            .orElse(false);
    private static final Member<Boolean> MOBILE_DEVICE = SHAPE.member(
                    Draft.MOBILE_DEVICE, Type.FLAG, "Whether it is a key on the person's phone, confirmed each time.")
            .orElse(false);

    static final Type<Members> TYPE = Type.object(Type.mapOf(Type.object(SHAPE)).schema());

    private MethodsBody() {}

    static Map<String, MethodTrust> read(Members methods, Set<String> extraProperties, Known known) {
        return methods.entries(method -> {
            if (!IDENTIFIER.matcher(method).matches()) {
                methods.refuse(method, "must be " + AN_IDENTIFIER);
            } else if (!Methods.current(method).equals(method)) {
                methods.refuse(method, "is an old name; list it as " + Methods.current(method));
            }
            return Optional.of(trust(method, methods.object(method), extraProperties, known));
        });
    }

    private static MethodTrust trust(String method, Members body, Set<String> extraProperties, Known known) {
        Optional<TrustFramework> framework = FRAMEWORK
                .find(body, Type.text(known.frameworks()::containsKey, "the id of a trust framework"))
                .map(known.frameworks()::get);
        List<String> levels = framework.map(TrustFramework::levels).orElse(List.of());
        Optional<String> level = LEVEL.find(
                body,
                Type.text(
                        levels::contains,
                        levels.isEmpty()
                                ? "a level of a known trust_framework, given beside it"
                                : "one of " + String.join(", ", levels)));
        return new MethodTrust(
                framework
                        .map(named -> new Assurance(named.id(), level.orElse(null)))
                        .orElse(null),
                levels,
                properties(method, PROPERTIES.get(body), extraProperties),
                PHISHING_RESISTANT.get(body),
                MOBILE_DEVICE.get(body));
    }

    private static ObjectNode properties(String method, Members given, Set<String> extraProperties) {
        ObjectNode properties = Json.object();
        given.entries(name -> property(given, name, Profiles.typeOf(method, Profiles.spelling(name), extraProperties)))
                .forEach((name, value) -> properties.set(Profiles.spelling(name), value));
        return properties;
    }

    private static Optional<JsonNode> property(Members given, String name, Optional<ValueType> type) {
        if (type.isEmpty()) {
            given.refuse(name, "is neither in the method's profile nor in extra_properties");
        }
        return type.flatMap(known -> given.value(name, known::accepts, known.description()));
    }
}
