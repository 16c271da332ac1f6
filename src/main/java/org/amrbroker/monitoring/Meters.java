package org.amrbroker.monitoring;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.distribution.DistributionStatisticConfig;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.amrbroker.database.Availability;

/** The meters that belong to no request, and the shape of those that do. */
@Singleton
final class Meters {
    private static final long[] UPSTREAM_BUCKET_MILLIS = {25, 100, 250, 1000, 2500, 5000};

    void watchDatabase(@Observes StartupEvent event, MeterRegistry meters, Availability availability) {
        Gauge.builder("broker.database.up", () -> availability.isUp() ? 1 : 0).register(meters);
    }

    /** Micrometer's own meters of the collector need notifications, which a native image does not send. */
    void watchCollector(@Observes StartupEvent event, MeterRegistry meters) {
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            FunctionCounter.builder("broker.gc.collections", collector, GarbageCollectorMXBean::getCollectionCount)
                    .tag("gc", collector.getName())
                    .register(meters);
            FunctionCounter.builder("broker.gc.seconds", collector, each -> each.getCollectionTime() / 1000.0)
                    .tag("gc", collector.getName())
                    .register(meters);
        }
    }

    /** Micrometer's own histogram would make some seventy series for each issuer. */
    @Produces
    @Singleton
    MeterFilter upstreamBuckets() {
        DistributionStatisticConfig buckets = DistributionStatisticConfig.builder()
                .serviceLevelObjectives(LongStream.of(UPSTREAM_BUCKET_MILLIS)
                        .mapToDouble(TimeUnit.MILLISECONDS::toNanos)
                        .toArray())
                .build();
        return new MeterFilter() {
            @Override
            public DistributionStatisticConfig configure(Meter.Id id, DistributionStatisticConfig usual) {
                return id.getName().equals("broker.upstream") ? buckets.merge(usual) : usual;
            }
        };
    }
}
