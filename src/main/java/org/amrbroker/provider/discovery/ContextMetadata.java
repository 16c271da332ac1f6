package org.amrbroker.provider.discovery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.amrbroker.core.assurance.VerifiedTrust;
import org.amrbroker.core.context.Location;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.MethodTrust;
import org.amrbroker.core.trust.Rules;

/** The part of the discovery document that follows from the enabled issuers. A list that would be empty is left out. */
final class ContextMetadata {
    private final Map<String, Set<String>> lists = new TreeMap<>();

    private ContextMetadata() {}

    static ObjectNode of(Rules rules) {
        ContextMetadata metadata = new ContextMetadata();
        rules.publishedValues().byProperty().forEach((name, values) -> metadata.add(name + "_values", values));
        for (Issuer issuer : rules.enabledIssuers()) {
            issuer.methods().forEach((method, trust) -> metadata.addMethod(method, trust, issuer.extraProperties()));
        }
        metadata.addVerifiedClaims(rules.publishedClaims());
        if (Methods.coverTwoFactors(metadata.lists.getOrDefault("amr_identifiers", Set.of()))) {
            metadata.add("amr_identifiers", List.of(Methods.MFA));
        }
        metadata.add("location_types", new TreeSet<>(Location.MEMBERS.keySet()));
        ObjectNode json = Json.object()
                .put("amr_details_request_supported", true)
                .put("verified_claims_supported", metadata.lists.containsKey("trust_frameworks"));
        metadata.lists.forEach((what, values) -> ProviderMetadata.supported(json, what, values));
        return json;
    }

    /** The Authentication Context draft's provider metadata. */
    private void addMethod(String method, MethodTrust trust, Set<String> extraProperties) {
        add("amr_identifiers", List.of(method));
        if (!Methods.isSummary(method)) {
            add(method + "_properties", Profiles.of(method).keySet());
            add(method + "_properties", extraProperties);
        }

        if (trust.assurance() != null) {
            add("trust_framework_values", List.of(trust.assurance().framework()));
            add("assurance_level_values", trust.levelsUpToCeiling());
        }
    }

    /** Identity Assurance 8, under the names of both draft 11 and the final 1.0. */
    private void addVerifiedClaims(VerifiedTrust trust) {

        add("trust_frameworks", trust.trustFrameworks());
        add("claims_in_verified_claims", trust.claims());
        add("evidence", trust.evidence());
        add("id_documents", trust.documents());
        add("documents", trust.documents());
        add("id_documents_verification_methods", trust.methods());
        add("documents_check_methods", trust.methods());
        add("electronic_records", trust.electronicRecords());
    }

    private void add(String what, Collection<String> values) {
        if (!values.isEmpty()) {
            lists.computeIfAbsent(what, unused -> new LinkedHashSet<>()).addAll(values);
        }
    }
}
