package org.amrbroker.core.context;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import org.amrbroker.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * One method, performed once at one issuer. Its JSON objects are never changed once it is made.
 *
 * @param assumed the issuer named no method, and the operator says that it is always this one
 * @param location empty when none was reported
 */
public record Execution(
        String method,
        String iss,
        Moment when,
        boolean assumed,
        @Nullable Assurance assurance,
        boolean phishingResistant,
        boolean mobileDevice,
        ObjectNode location,
        ObjectNode properties) {

    /** A member of {@code amr_metadata}, or a missing node. */
    public JsonNode metadata(String member) {
        return switch (member) {
            case Draft.ISS -> text(iss);
            case Draft.TRUST_FRAMEWORK -> text(assurance == null ? null : assurance.framework());
            case Draft.ASSURANCE_LEVEL -> text(assurance == null ? null : assurance.level());
            case Draft.TIME -> text(when.time().toString());
            case Draft.TIME_ESTIMATED -> flag(when.estimated());
            case Draft.ASSUMED -> flag(assumed);
            case Draft.PHISHING_RESISTANT -> flag(phishingResistant);
            case Draft.MOBILE_DEVICE -> flag(mobileDevice);
            case Draft.LOCATION -> location.isEmpty() ? MissingNode.getInstance() : location;
            default -> MissingNode.getInstance();
        };
    }

    /** The same execution with other details. */
    public Execution with(ObjectNode otherLocation, ObjectNode otherProperties) {
        return new Execution(
                method, iss, when, assumed, assurance, phishingResistant, mobileDevice, otherLocation, otherProperties);
    }

    public Execution at(Moment otherTime) {
        return new Execution(
                method, iss, otherTime, assumed, assurance, phishingResistant, mobileDevice, location, properties);
    }

    /** The AMR Details Object. */
    public ObjectNode toJson() {
        ObjectNode details = Json.object().put(Draft.IDENTIFIER, method);
        ObjectNode members = details.putObject(Draft.METADATA);
        for (String member : Draft.METADATA_MEMBERS) {
            JsonNode value = metadata(member);
            if (!value.isMissingNode()) {
                members.set(member, value);
            }
        }
        return properties.isEmpty() ? details : details.set(Draft.PROPERTIES, properties);
    }

    private static JsonNode text(@Nullable String value) {
        return value == null ? MissingNode.getInstance() : TextNode.valueOf(value);
    }

    private static JsonNode flag(boolean value) {
        return value ? BooleanNode.TRUE : MissingNode.getInstance();
    }
}
