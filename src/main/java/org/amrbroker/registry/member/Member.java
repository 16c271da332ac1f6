package org.amrbroker.registry.member;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Optional;
import org.amrbroker.core.json.Json;
import org.jspecify.annotations.Nullable;

/** One member of a rule. The methods that return a member finish its declaration, and are called only there. */
public final class Member<T> {
    /** The schema keyword that says that a YAML member with nothing after it is a fault. */
    public static final String NEVER_BLANK = "x-never-blank";

    private final String name;
    private final Type<T> type;
    private final ObjectNode schema;
    private final Shape owner;
    private @Nullable T usual;
    private boolean required;

    Member(String name, Type<T> type, ObjectNode schema, Shape owner) {
        this.name = name;
        this.type = type;
        this.schema = schema;
        this.owner = owner;
        usual = type.fallback();
    }

    public Member<T> orElse(T value) {
        usual = value;
        schema.set(
                "default",
                value instanceof Enum<?> constant
                        ? Json.of(Type.word(constant))
                        : value instanceof Duration time ? Json.of(time.toSeconds()) : Json.of(value));
        return this;
    }

    public Member<T> required() {
        required = true;
        owner.schema().withArrayProperty("required").add(name);
        return this;
    }

    /** Its absence allows more, or keeps an old secret, so a slip of the hand must not remove it. */
    public Member<T> neverBlank() {
        schema.put(NEVER_BLANK, true);
        return this;
    }

    public String name() {
        return name;
    }

    public boolean isIn(Members body) {
        return body.has(name);
    }

    /** Its value, or else its default. */
    public T get(Members body) {
        return get(body, type);
    }

    /** The same, read as a narrower type that depends on other members or rules. */
    public T get(Members body, Type<T> narrower) {
        return find(body, narrower).orElseGet(() -> requireNonNull(usual, name));
    }

    /** Its value or its default in a body that has not been checked yet. */
    public T peek(ObjectNode body) {
        return Members.read(body, new ArrayList<>(), this::get);
    }

    public Optional<T> find(Members body) {
        return find(body, type);
    }

    public Optional<T> find(Members body, Type<T> narrower) {
        if (required) {
            body.require(name);
        }
        return narrower.reader().apply(body, name);
    }

    public void refuse(Members body, String problem) {
        body.refuse(name, problem);
    }
}
