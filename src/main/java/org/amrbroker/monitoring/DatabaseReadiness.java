package org.amrbroker.monitoring;

import jakarta.inject.Singleton;
import org.amrbroker.database.Availability;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready while the database could store a sign-in. Liveness does not look at it, since a restart would mend nothing. */
@Readiness
@Singleton
final class DatabaseReadiness implements HealthCheck {
    private final Availability availability;

    DatabaseReadiness(Availability availability) {
        this.availability = availability;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("database").status(availability.isUp()).build();
    }
}
