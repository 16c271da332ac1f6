package org.amrbroker.settings;

import io.smallrye.config.ConfigSourceInterceptor;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.Expressions;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a secret as it is written. In other settings, {@code ${NAME}} and {@code $$} are expanded. */
public final class SecretsAsWritten implements ConfigSourceInterceptor {
    private static final Pattern SECRET =
            Pattern.compile(".*(password|secret|secret\\.value|master-key|admin-token|otlp(\\.traces)?\\.headers)");

    @Override
    public @Nullable ConfigValue getValue(ConfigSourceInterceptorContext context, String name) {
        boolean isUrl = name.equals("quarkus.datasource.jdbc.url");
        if (!isUrl && !SECRET.matcher(name).matches()) {
            return context.proceed(name);
        }
        ConfigValue written = Expressions.withoutExpansion(() -> context.proceed(name));
        return isUrl && written != null && !String.valueOf(written.getValue()).contains("password=")
                ? context.proceed(name)
                : written;
    }
}
