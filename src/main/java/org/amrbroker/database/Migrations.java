package org.amrbroker.database;

import io.agroal.api.AgroalDataSource;
import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.postgresql.ds.PGSimpleDataSource;

/** Gives Flyway connections of its own, since a migration may take longer than the pool lets a statement take. */
@Singleton
final class Migrations implements FlywayConfigurationCustomizer {
    private final DirectConnections connections;

    Migrations(AgroalDataSource pool) {
        connections = new DirectConnections(pool, Map.of("tcpKeepAlive", "true"));
    }

    @Override
    public void customize(FluentConfiguration flyway) {
        flyway.lockRetryCount(-1).dataSource(new PGSimpleDataSource() {
            /** Flyway holds its lock in an idle transaction. The other name keeps {@link Probe} from ending that. */
            @Override
            public Connection getConnection() throws SQLException {
                Connection connection = connections.open(Duration.ZERO);
                connection.setClientInfo("ApplicationName", "amr-broker migration");
                return connection;
            }
        });
    }
}
