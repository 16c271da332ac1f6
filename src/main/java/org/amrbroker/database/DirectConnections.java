package org.amrbroker.database;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.AgroalConnectionFactoryConfiguration;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/** Opens connections outside the pool, with the pool's address and credentials. */
final class DirectConnections {
    private final String url;
    private final Properties properties = new Properties();

    /** {@code changes} replace the pool's properties of the driver. */
    DirectConnections(AgroalDataSource pool, Map<String, String> changes) {
        AgroalConnectionFactoryConfiguration factory =
                pool.getConfiguration().connectionPoolConfiguration().connectionFactoryConfiguration();
        url = factory.jdbcUrl();
        properties.putAll(factory.jdbcProperties());
        properties.putAll(changes);
        Stream.concat(Stream.ofNullable(factory.principal()), factory.credentials().stream())
                .forEach(secret -> factory.securityProviders().stream()
                        .map(provider -> provider.getSecurityProperties(secret))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .ifPresent(properties::putAll));
    }

    /** A {@code socketTimeout} in the URL would win over the properties, so the patience is set afterwards. */
    Connection open(Duration patience) throws SQLException {
        Connection connection = DriverManager.getConnection(url, properties);
        connection.setNetworkTimeout(Runnable::run, (int) patience.toMillis());
        return connection;
    }
}
