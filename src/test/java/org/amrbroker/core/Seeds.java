package org.amrbroker.core;

import java.util.concurrent.ThreadLocalRandom;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Replaces the fixed seed of every property test: with a new one for {@code -Dseeds=fresh}, or with a given number. */
public final class Seeds implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        String asked = System.getProperty("seeds");
        if (asked != null) {
            context.attributes()
                    .setSeed(
                            asked.equals("fresh")
                                    ? Long.toString(ThreadLocalRandom.current().nextLong())
                                    : asked);
        }
        return property.execute();
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }
}
