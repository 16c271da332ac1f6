package org.amrbroker.core.context;

import static org.amrbroker.core.context.ValueType.AAGUID;
import static org.amrbroker.core.context.ValueType.COUNT;
import static org.amrbroker.core.context.ValueType.FLAG;
import static org.amrbroker.core.context.ValueType.OPINION_SCORE;
import static org.amrbroker.core.context.ValueType.SCORE;
import static org.amrbroker.core.context.ValueType.TEXT;
import static org.amrbroker.core.context.ValueType.TEXTS;
import static org.amrbroker.core.context.ValueType.TIMESTAMP;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The draft's property profiles, as one table. A property's name starts with its method. */
public final class Profiles {
    public record Property(String name, ValueType type, boolean required) {}

    private static final Map<String, Map<String, Property>> BY_METHOD = index(
            required("face_recognition_algorithm", TEXT),
            optional("face_sensor_type", TEXT),
            optional("face_match_score", SCORE),
            optional("face_image_quality", SCORE),
            optional("face_lighting_conditions", SCORE),
            optional("face_pose_variation", TEXT),
            optional("face_occlusion_level", SCORE),
            optional("face_liveness_detection", FLAG),
            optional("face_liveness_detection_method", TEXTS),
            optional("face_policy_id", TEXT),
            required("fpt_recognition_algorithm", TEXT),
            optional("fpt_sensor_type", TEXT),
            optional("fpt_match_score", SCORE),
            optional("fpt_image_quality", SCORE),
            optional("fpt_finger_position", TEXT),
            optional("fpt_pressure_level", SCORE),
            optional("fpt_liveness_detection", FLAG),
            optional("fpt_liveness_method", TEXTS),
            optional("fpt_policy_id", TEXT),
            required("hwk_key_id", TEXT),
            required("hwk_key_type", TEXT),
            optional("hwk_key_size", COUNT),
            optional("hwk_key_usage", TEXT),
            optional("hwk_key_algorithm", TEXT),
            optional("hwk_aaguid", AAGUID),
            optional("hwk_fips_compliance", TEXT),
            optional("hwk_cert_subject", TEXT),
            optional("hwk_cert_issuer", TEXT),
            optional("hwk_cert_serial_number", TEXT),
            optional("hwk_cert_valid_from", TIMESTAMP),
            optional("hwk_cert_valid_to", TIMESTAMP),
            optional("hwk_policy_id", TEXT),
            required("iris_recognition_algorithm", TEXT),
            optional("iris_match_score", SCORE),
            optional("iris_image_quality", SCORE),
            optional("iris_lighting_conditions", SCORE),
            optional("iris_occlusion_level", SCORE),
            optional("iris_liveness_detection", FLAG),
            optional("iris_liveness_method", TEXTS),
            optional("iris_policy_id", TEXT),
            required("kba_question_count", COUNT),
            required("kba_required_correct_answers", COUNT),
            optional("kba_question_category", TEXT),
            optional("kba_question_source", TEXT),
            optional("kba_max_attempts", COUNT),
            optional("kba_last_updated_at", TIMESTAMP),
            optional("kba_created_at", TIMESTAMP),
            optional("kba_policy_id", TEXT),
            required("otp_length", COUNT),
            required("otp_algorithm", TEXT),
            optional("otp_format", TEXT),
            optional("otp_delivery_method", TEXT),
            optional("otp_time_to_live", COUNT),
            optional("otp_delivery_time", TIMESTAMP),
            optional("otp_max_attempts", COUNT),
            optional("otp_attempts", COUNT),
            optional("otp_policy_id", TEXT),
            required("pin_length", COUNT),
            required("pin_format", TEXT),
            optional("pin_max_attempts", COUNT),
            optional("pin_attempts", COUNT),
            optional("pin_last_updated_at", TIMESTAMP),
            optional("pin_created_at", TIMESTAMP),
            optional("pin_policy_id", TEXT),
            required("pwd_derivation_algorithm", TEXT),
            optional("pwd_iterations", COUNT),
            optional("pwd_salt_length", COUNT),
            optional("pwd_last_updated_at", TIMESTAMP),
            optional("pwd_created_at", TIMESTAMP),
            optional("pwd_policy_id", TEXT),
            required("retina_recognition_algorithm", TEXT),
            optional("retina_match_score", SCORE),
            optional("retina_image_quality", SCORE),
            optional("retina_lighting_conditions", SCORE),
            optional("retina_occlusion_level", SCORE),
            optional("retina_liveness_detection", FLAG),
            optional("retina_liveness_method", TEXTS),
            optional("retina_policy_id", TEXT),
            required("sms_gateway", TEXT),
            optional("sms_delivery_time", TIMESTAMP),
            optional("sms_origin", TEXT),
            optional("sms_origin_type", TEXT),
            optional("sms_policy_id", TEXT),
            required("swk_key_id", TEXT),
            required("swk_key_type", TEXT),
            optional("swk_key_size", COUNT),
            optional("swk_key_usage", TEXT),
            optional("swk_key_algorithm", TEXT),
            optional("swk_attestation_type", TEXT),
            optional("swk_fips_compliance", TEXT),
            optional("swk_cert_subject", TEXT),
            optional("swk_cert_issuer", TEXT),
            optional("swk_cert_serial_number", TEXT),
            optional("swk_cert_valid_from", TIMESTAMP),
            optional("swk_cert_valid_to", TIMESTAMP),
            optional("swk_policy_id", TEXT),
            required("tel_gateway", TEXT),
            optional("tel_call_type", TEXT),
            optional("tel_call_time", TIMESTAMP),
            optional("tel_call_duration", COUNT),
            optional("tel_call_recorded", FLAG),
            optional("tel_call_confirmation_method", TEXT),
            optional("tel_voice_quality", OPINION_SCORE),
            optional("tel_policy_id", TEXT),
            required("user_test_type", TEXT),
            optional("user_test_duration", COUNT),
            optional("user_policy_id", TEXT),
            required("vbm_recognition_algorithm", TEXT),
            optional("vbm_match_score", SCORE),
            optional("vbm_audio_quality", SCORE),
            optional("vbm_background_noise_level", SCORE),
            optional("vbm_liveness_detection", FLAG),
            optional("vbm_liveness_method", TEXTS),
            optional("vbm_policy_id", TEXT),
            required("wia_protocol", TEXT),
            optional("wia_domain", TEXT),
            optional("wia_workstation", TEXT),
            optional("wia_policy_id", TEXT));

    private Profiles() {}

    /** The method's properties by name. A smart card has those of a hardware key. */
    public static Map<String, Property> of(String method) {
        return BY_METHOD.getOrDefault(method.equals("sc") ? "hwk" : method, Map.of());
    }

    /** The type of a property that this method may have, by its profile or as one of the extra names. */
    public static Optional<ValueType> typeOf(String method, String name, Set<String> extras) {
        Property property = of(method).get(name);
        if (property != null) {
            return Optional.of(property.type());
        }
        return extras.contains(name) ? Optional.of(ValueType.EXTRA) : Optional.empty();
    }

    /** Whether the properties have each one that the method's profile requires. */
    public static boolean isComplete(String method, JsonNode properties) {
        return of(method).values().stream()
                .filter(Property::required)
                .allMatch(property -> properties.has(property.name()));
    }

    public static boolean isDefined(String name) {
        return BY_METHOD.values().stream().anyMatch(profile -> profile.containsKey(name));
    }

    /** The draft misspells one name where it defines it. */
    public static String spelling(String name) {
        return name.equals("pwd_derivation_algorithmrithm") ? "pwd_derivation_algorithm" : name;
    }

    /** Whether the value would let two clients recognise the same key. */
    public static boolean isKeyId(String name) {
        return name.equals("hwk_key_id") || name.equals("swk_key_id");
    }

    /** Whether the value names the person or their machine. */
    public static boolean isIdentifying(String name) {
        return name.endsWith("_cert_subject")
                || name.endsWith("_cert_serial_number")
                || name.equals("wia_workstation")
                || name.equals("wia_domain");
    }

    private static Property required(String name, ValueType type) {
        return new Property(name, type, true);
    }

    private static Property optional(String name, ValueType type) {
        return new Property(name, type, false);
    }

    private static Map<String, Map<String, Property>> index(Property... properties) {
        Map<String, Map<String, Property>> byMethod = new HashMap<>();
        for (Property property : properties) {
            String method = property.name().substring(0, property.name().indexOf('_'));
            byMethod.computeIfAbsent(method, unused -> new LinkedHashMap<>()).put(property.name(), property);
        }
        byMethod.replaceAll((method, profile) -> Collections.unmodifiableMap(profile));
        return byMethod;
    }
}
