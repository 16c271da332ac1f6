package org.amrbroker.web;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.amrbroker.core.json.Json;

/** The one limit on what strangers and issuers can make the broker hold: a quarter of the heap, counted in bytes. */
@Singleton
public final class MemoryBudget {
    /** Text is copied a few times while it is decoded. */
    private static final int COPIES = 4;

    /** A JSON tree takes up to this for each byte, until {@link Json#MAX_TOKENS} bounds it. */
    private static final int TREE_BYTES = 60;

    /** An ordinary request or reply fits in this. */
    private static final int SMALL_BYTES = 16 << 10;

    private final long capacity = Runtime.getRuntime().maxMemory() / 4;
    private final AtomicLong used = new AtomicLong();
    private final Counter refusals;

    MemoryBudget(MeterRegistry meters) {
        Gauge.builder("broker.memory.budget.used", () -> (double) used.get() / capacity)
                .register(meters);
        refusals = meters.counter("broker.memory.refusals");
    }

    public Share newShare() {
        return new Share();
    }

    /** Holds what reading so many bytes takes until the work has ended, or fails with {@link Overloaded}. */
    public <T> Uni<T> during(long bytes, Supplier<Uni<T>> work) {
        return Uni.createFrom().deferred(() -> {
            Share share = newShare();
            return share.toRead(bytes)
                    ? Uni.createFrom().<T>deferred(work::get).eventually(share::release)
                    : Uni.createFrom().failure(new Overloaded());
        });
    }

    /** What one connection, request or reply holds. */
    public final class Share {
        private long held;
        private boolean released;

        /** Grows to what it takes to receive so many bytes, with the buffer's room to double. False if there is no room. */
        public boolean toReceive(long input) {
            return growTo(2 * input, input);
        }

        /** Grows to what it may take to decode and parse so many bytes. False if there is no room. */
        public boolean toRead(long input) {
            return growTo(COPIES * input + TREE_BYTES * Math.min(input, Json.MAX_TOKENS), input);
        }

        /** Large inputs get only half of the budget, so that a flood of them keeps no sign-in out. */
        synchronized boolean growTo(long bytes, long received) {
            if (released || bytes <= held) {
                return !released;
            }
            if (used.addAndGet(bytes - held) > (received <= SMALL_BYTES ? capacity : capacity / 2)) {
                used.addAndGet(held - bytes);
                refusals.increment();
                return false;
            }
            held = bytes;
            return true;
        }

        public synchronized void release() {
            used.addAndGet(-held);
            held = 0;
            released = true;
        }
    }
}
