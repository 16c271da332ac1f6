package org.amrbroker.admin.console;

import java.util.List;
import java.util.Map;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.body.Presets;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/** The editor of one rule. A new rule has no {@code id}; a {@code party} is an issuer or a client. */
public record RuleForm(
        String route,
        String title,
        @Nullable String id,
        boolean builtIn,
        boolean enabled,
        boolean suspended,
        boolean saml,
        boolean party,
        String requires) {
    static RuleForm of(Kind kind, @Nullable Rule rule, Rules rules) {
        return new RuleForm(
                kind.route(),
                rule == null
                        ? "Add " + RuleList.of(kind, List.of(), rules).noun()
                        : rule.name().id(),
                rule == null ? null : rule.name().id(),
                rule != null && rule.isBuiltIn(),
                rule == null || rule.body().path("enabled").asBoolean(true),
                rule != null && rule.suspended(),
                rule != null
                        && Presets.filledIn(rule.body()).path("kind").asText().startsWith("saml"),
                kind == Kind.ISSUERS || kind == Kind.CLIENTS,
                rule == null ? "" : RuleList.requirementOf(rule, rules));
    }

    /** What the editor starts with. The {@code etag} keeps a stale page from undoing someone else's change. */
    static Form filledWith(Rule rule) {
        return Form.of(Parameters.of(Map.of("members", Formats.indented(rule.body()), "etag", rule.entityTag())));
    }

    static Form example(Kind kind) {
        String members = switch (kind) {
            case ISSUERS -> """
                {"name": "", "kind": "event", "issuer": "https://", "challenge_url": "https://", "jwks_uri": "https://",
                 "methods": {}, "link_by": {"claim": "email", "account_claim": "email"}}""";
            case CLIENTS -> """
                {"client_name": "", "redirect_uris": ["https://"]}""";
            case ACR_CLASSES -> """
                {"acr": "urn:example:gold", "rank": 20, "require": {"amr_identifier": {"value": "mfa"}}}""";
            case TRUST_FRAMEWORKS -> """
                {"levels": ["low", "high"]}""";
        };
        return Form.of(Parameters.of(
                Map.of("members", Formats.indented(Json.parseObject(members).orElseThrow()))));
    }
}
