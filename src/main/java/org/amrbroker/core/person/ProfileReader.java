package org.amrbroker.core.person;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.context.ValueType;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Timestamps;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.People;
import org.amrbroker.core.trust.Rules;

/** Picks what an issuer says about a person out of its ID Token and UserInfo reply. */
public final class ProfileReader {
    static final int MAX_CLAIM_LENGTH = 8 * 1024;
    private static final Set<String> STRUCTURED = Set.of("address", "place_of_birth");

    private ProfileReader() {}

    /** The claims that are kept of this issuer's: the standard ones, the mapped ones, and those that a rule goes by. */
    public static Profile read(
            Issuer issuer, Rules rules, String sub, JsonNode idToken, JsonNode userinfo, Consumer<Dropped> dropped) {
        Set<String> names = new LinkedHashSet<>();
        if (issuer.givesIdentity()) {
            names.addAll(ProfileClaims.ALL);
            rules.accountClaims().stream().sorted().forEach(names::add);
        }
        if (issuer.linkBy() != null) {
            names.add(issuer.linkBy().claim());
        }
        Stream.concat(issuer.people().admit().claims().stream(), issuer.people().claims().keySet().stream())
                .filter(ProfileClaims.ALL::contains)
                .forEach(names::add);
        Profile standard = read(names, sub, idToken, userinfo, dropped);
        if (idToken.has(People.PROVIDERS_DOMAINS) && issuer.people().emailTrust() == People.EmailTrust.PROVIDER) {
            standard.claims().set(People.PROVIDERS_DOMAINS, idToken.path(People.PROVIDERS_DOMAINS));
        }
        return new Profile(
                standard.claims(),
                standard.fromToken(),
                SourceReader.read(issuer.people(), idToken, userinfo, dropped));
    }

    /** The ID Token wins. An address and the flag that calls it verified always come from the same place. */
    public static Profile read(
            Collection<String> names, String sub, JsonNode idToken, JsonNode userinfo, Consumer<Dropped> dropped) {
        ObjectNode profile = Json.object().put("sub", sub);
        Set<String> fromToken = new TreeSet<>();
        for (String name : names) {
            boolean inToken = isTakenFromToken(name, idToken, userinfo);
            JsonNode source = inToken ? idToken : userinfo;
            if (ProfileClaims.isFlag(name) || name.equals("sub") || !has(source, name)) {
                continue;
            }
            Optional<JsonNode> value = typed(name, source.path(name));
            if (value.isEmpty()) {
                dropped.accept(new Dropped("claim " + name, "it has the wrong type, or is too long"));
                continue;
            }
            profile.set(name, value.get());
            if (inToken) {
                fromToken.add(name);
            }
            ProfileClaims.verifiedFlag(name)
                    .filter(flag -> has(source, flag))
                    .ifPresent(flag -> profile.put(flag, isTrue(source.path(flag))));
        }
        return new Profile(profile, fromToken, Map.of());
    }

    /** Whether UserInfo could add any of these claims. */
    public static boolean lacksAny(Collection<String> names, JsonNode idToken) {
        return names.stream()
                .anyMatch(name -> !ProfileClaims.isFlag(name) && (!has(idToken, name) || lacksFlag(name, idToken)));
    }

    /** Some providers send a flag as a string. */
    static boolean isTrue(JsonNode flag) {
        return flag.asText().equals("true");
    }

    /** UserInfo can vouch for the ID Token's address only by repeating it. */
    private static boolean isTakenFromToken(String name, JsonNode idToken, JsonNode userinfo) {
        boolean repeated = lacksFlag(name, idToken) && idToken.path(name).equals(userinfo.path(name));
        return has(idToken, name) && !repeated;
    }

    /** An empty claim is absent. */
    private static boolean has(JsonNode claims, String name) {
        return !Json.isBlank(claims.path(name));
    }

    private static boolean lacksFlag(String name, JsonNode claims) {
        return ProfileClaims.verifiedFlag(name)
                .filter(flag -> !has(claims, flag))
                .isPresent();
    }

    /** Core 5.1. Some providers send {@code updated_at} as a timestamp. */
    static Optional<JsonNode> typed(String name, JsonNode value) {
        if (name.equals("updated_at")) {
            return Timestamps.numericDate(value)
                    .or(() -> Timestamps.rfc3339(value))
                    .map(time -> JsonNodeFactory.instance.numberNode(time.getEpochSecond()));
        }
        boolean fits = STRUCTURED.contains(name)
                ? value.isObject()
                : name.equals("nationalities") ? ValueType.TEXTS.accepts(value) : value.isTextual();
        int length = value.isTextual()
                ? value.textValue().length()
                : value.toString().length();
        return fits && length <= MAX_CLAIM_LENGTH && Json.isSound(value) ? Optional.of(value) : Optional.empty();
    }
}
