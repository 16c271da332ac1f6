package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;
import org.amrbroker.admin.api.Bodies;
import org.amrbroker.core.json.Json;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Randoms;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.RuleName;
import org.amrbroker.registry.RuleSecrets;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** Reads a rule from the editor's form. */
@Singleton
final class TypedRules {
    private static final String SECRET = "client_secret";

    private final Registry registry;
    private final TypedSecrets typedSecrets;
    private final RuleSecrets storedSecrets;
    private final KeyedHashes hashes;

    TypedRules(Registry registry, TypedSecrets typedSecrets, RuleSecrets storedSecrets, KeyedHashes hashes) {
        this.registry = registry;
        this.typedSecrets = typedSecrets;
        this.storedSecrets = storedSecrets;
        this.hashes = hashes;
    }

    ObjectNode members(Parameters form) {
        ObjectNode members = Bodies.object(form.find("members").orElse(""));
        typedSecrets.in(form).ifPresent(secret -> members.put(SECRET, secret));
        Requirement.chosenIn(form).ifPresent(choice -> choice.setIn(members));
        return members;
    }

    /** It follows from the page that sent the form, so that both halves of a double click make the same one. */
    String madeSecret(RoutingContext request) {
        return hashes.of(
                Purposes.MADE_SECRET,
                Visit.of(request).formToken() + " " + request.normalizedPath() + " "
                        + Visit.form(request).get("id") + " "
                        + Visit.form(request).find("nonce").orElseGet(() -> Randoms.text(16)));
    }

    /** Adds a secret to the members of a client that has none, and gives it. */
    Optional<String> giveSecret(RoutingContext request, RuleName name, @Nullable Rule stored, ObjectNode members) {
        String made = madeSecret(request);
        if (name.kind() != Kind.CLIENTS
                || members.hasNonNull(SECRET)
                || (stored != null
                        && stored.secret() != null
                        && registry.rules()
                                .anyClient(name.id())
                                .filter(client -> storedSecrets.isSecretOf(client, made))
                                .isEmpty())) {
            return Optional.empty();
        }
        members.put(SECRET, made);
        return Optional.of(made);
    }

    /** The form as an edit of the rule as it now is, if it still differs from that. */
    Optional<Form> unsaved(Parameters form, Rule stored) {
        Parameters current = form.with("etag", stored.entityTag());
        ObjectNode members = Json.parseObject(form.find("members").orElse("")).orElse(null);
        if (members == null) {
            return Optional.of(Form.of(current));
        }
        if (Set.of("enable", "disable").contains(form.find("action").orElse(""))) {
            members.set("enabled", stored.body().path("enabled"));
            current = current.with("members", Formats.indented(members));
        }
        return Optional.of(Form.of(current))
                .filter(shown ->
                        !members.equals(stored.body()) || typedSecrets.in(form).isPresent() || form.has("requirement"));
    }
}
