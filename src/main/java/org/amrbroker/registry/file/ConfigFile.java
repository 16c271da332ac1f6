package org.amrbroker.registry.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.registry.Edit;
import org.amrbroker.registry.Edited;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.RefusedEdit;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.RuleName;
import org.amrbroker.registry.RuleSchemas;
import org.amrbroker.registry.member.Problem;

/** The rules that one file adds or replaces. Whatever is wrong with it is a {@link ConfigFault}. */
public final class ConfigFile {
    private static final String SECTIONS = "trust_frameworks, issuers, clients and acr_classes";

    private static final Pattern NOT_FOR_YAML =
            Pattern.compile("[\\x7f-\\x9f\\x{2028}\\x{2029}\\x{feff}\\x{fffe}\\x{ffff}]");

    private final Document document;
    private final Map<RuleName, ObjectNode> bodies = new LinkedHashMap<>();

    private ConfigFile(Document document) {
        this.document = document;
    }

    public static ConfigFile read(byte[] bytes, Placeholders placeholders, RuleSchemas schemas) {
        ConfigFile file = new ConfigFile(new Document(placeholders, schemas));
        Syntax.parse(Decoding.text(bytes)).map(file.document::read).ifPresent(file::addSections);
        return file;
    }

    /** All the operator's rules, without their secrets. It is JSON, which YAML reads alike but for a few characters. */
    public static String write(Registry registry) {
        ObjectNode file = Json.object();
        for (Kind kind : Kind.values()) {
            ObjectNode section = file.putObject(kind.section());
            registry.list(kind, "")
                    .filter(rule -> !rule.isBuiltIn())
                    .forEach(rule -> section.set(rule.name().id(), rule.body()));
        }
        return NOT_FOR_YAML
                        .matcher(file.toPrettyString().replace("${", "$${"))
                        .replaceAll(found ->
                                "\\\\u%04x".formatted((int) found.group().charAt(0)))
                + "\n";
    }

    public Edited apply(Registry registry, String actor) {
        return located(() -> registry.apply(edits(), actor));
    }

    public Edited preview(Registry registry) {
        return located(() -> new DryRun(registry, document).of(bodies));
    }

    List<Edit> edits() {
        return bodies.entrySet().stream()
                .map(rule -> Edit.put(rule.getKey(), rule.getValue()))
                .toList();
    }

    ConfigFault fault(RuleName rule, List<Problem> problems) {
        String path = rule.kind().section() + "." + Text.excerpt(rule.id());
        return new ConfigFault(problems.stream()
                .map(each -> new Problem(each.member().isEmpty() ? path : path + "." + each.member(), each.problem()))
                .map(each -> new ConfigFault.Located(document.lineOf(each.member()), each))
                .toList());
    }

    private Edited located(Supplier<Edited> attempt) {
        try {
            return attempt.get();
        } catch (RefusedEdit refusal) {
            throw fault(refusal.rule(), refusal.problems());
        }
    }

    private void addSections(JsonNode root) {
        if (!root.isObject() && !root.isNull()) {
            throw new ConfigFault(1, "", "the file must be a mapping with some of " + SECTIONS);
        }
        root.forEachEntry((section, rules) -> {
            String member = Text.excerpt(section);
            Kind kind = Kind.ofSection(section)
                    .orElseThrow(() -> new ConfigFault(document.lineOf(member), member, "is none of " + SECTIONS));
            if (!rules.isObject() && !rules.isNull()) {
                throw new ConfigFault(document.lineOf(member), member, "must be a mapping from ids to rules");
            }
            rules.forEachEntry((id, body) -> add(new RuleName(kind, id), body));
        });
    }

    private void add(RuleName name, JsonNode body) {
        if (!(body instanceof ObjectNode members)) {
            throw fault(name, List.of(new Problem("", "must be a mapping of members")));
        }
        bodies.put(name, members);
    }
}
