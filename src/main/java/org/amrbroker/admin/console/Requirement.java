package org.amrbroker.admin.console;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.TemplateEnum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Constraint;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.web.Parameters;
import org.amrbroker.web.theme.Languages;

/** The requirements that a client's page offers as a choice, and any requirement in words. */
@TemplateEnum
public enum Requirement {
    NOTHING("Any sign-in", "null"),
    TWO_FACTORS("Two factors", "{'amr_identifier': {'value': 'mfa'}}"),
    PHISHING_RESISTANT("A phishing-resistant method", "{'amr_metadata': {'phishing_resistant': {'value': true}}}"),
    BOTH(
            "Two factors, with a phishing-resistant method",
            "{'all_of': [" + TWO_FACTORS.expression + ", " + PHISHING_RESISTANT.expression + "]}");

    private final String label;
    private final String expression;

    Requirement(String label, String expression) {
        this.label = label;
        this.expression = expression;
    }

    public String label() {
        return label;
    }

    static Optional<Requirement> chosenIn(Parameters form) {
        return Stream.of(values())
                .filter(choice -> choice.name().equals(form.get("requirement")))
                .findFirst();
    }

    void setIn(ObjectNode client) {
        if (this == NOTHING) {
            client.remove("require");
        } else {
            client.set("require", Json.parseOwn(expression.replace('\'', '"')));
        }
    }

    static String inWords(Tree<Need> require) {
        return require.isNothing()
                ? "any sign-in"
                : require.isNever() ? "what nobody can give" : words(require, Requirement::words);
    }

    private static <T> String words(Tree<T> tree, Function<T, String> leaf) {
        return tree instanceof Tree.Leaf<T> one
                ? leaf.apply(one.value())
                : tree.children().stream()
                        .map(child -> child instanceof Tree.Leaf ? words(child, leaf) : "(" + words(child, leaf) + ")")
                        .collect(joining(tree instanceof Tree.OneOf ? " or " : " and "));
    }

    private static String words(Need need) {
        String methods = need.methods() == null
                ? "a method"
                : need.methods().stream()
                        .map(method -> method.equals(Methods.MFA) ? "two factors" : Languages.ENGLISH.method(method))
                        .collect(joining(" or "));
        Tree<Condition> binding = need.conditions().only(Condition::binds);
        return binding.isNothing() ? methods : methods + " " + words(binding, Requirement::words);
    }

    private static String words(Condition condition) {
        Constraint constraint = condition.constraint();
        if (condition.isAbout(Draft.PHISHING_RESISTANT)
                && List.of(BooleanNode.TRUE).equals(constraint.values())) {
            return "that is phishing-resistant";
        }
        List<String> parts = new ArrayList<>();
        Optional.ofNullable(constraint.values())
                .ifPresent(values ->
                        parts.add(values.stream().map(JsonNode::asText).collect(joining(" or "))));
        Optional.ofNullable(constraint.min()).ifPresent(min -> parts.add("at least " + min.asText()));
        Optional.ofNullable(constraint.max()).ifPresent(max -> parts.add("at most " + max.asText()));
        Optional.ofNullable(constraint.maxAge()).ifPresent(age -> parts.add("in the last " + age + " seconds"));
        return "with " + condition.name().replace('_', ' ')
                + (parts.isEmpty() ? " known" : " " + String.join(" and ", parts));
    }
}
