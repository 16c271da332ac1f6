package org.amrbroker.admin.console;

import java.util.List;
import java.util.stream.Stream;
import org.amrbroker.core.json.Json;
import org.amrbroker.registry.body.Presets;

/** A starting point for a new issuer. */
public record Preset(String id, String title, String kind, List<String> notes) {
    /** Those that fill nothing in. */
    static final List<Preset> PLAIN = List.of(
            new Preset("other", "Another OpenID Provider", "oidc", List.of()),
            new Preset("other-saml", "Another SAML provider", "saml", List.of()),
            new Preset("saml-federation", "A SAML federation", "saml_federation", List.of()));

    static List<Preset> all() {
        return Stream.concat(
                        Presets.all().stream()
                                .map(json -> new Preset(
                                        json.path("id").asText(),
                                        json.path("title").asText(),
                                        json.at("/defaults/kind").asText("oidc"),
                                        Json.texts(json.path("notes")))),
                        PLAIN.stream())
                .toList();
    }

    static Preset named(String id) {
        return all().stream()
                .filter(preset -> preset.id.equals(id))
                .findFirst()
                .orElseThrow(() -> Refusals.notFound("preset " + id));
    }

    public boolean usesSaml() {
        return kind.startsWith("saml");
    }
}
