package org.amrbroker.registry.body;

import java.util.Map;
import java.util.function.Predicate;
import org.amrbroker.core.context.TrustFramework;

/**
 * What a body may refer to.
 *
 * @param frameworks by id
 * @param isProperty whether an expression may name this property
 * @param stored the body was accepted once, perhaps by an earlier release
 */
public record Known(
        Map<String, TrustFramework> frameworks,
        Predicate<String> isIssuer,
        Predicate<String> isProperty,
        boolean stored) {}
