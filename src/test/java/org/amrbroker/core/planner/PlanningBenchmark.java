package org.amrbroker.core.planner;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.ClaimsRequest;
import org.amrbroker.core.trust.Rules;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to parse a {@code claims} parameter and to plan one step. Run it with {@code scripts/benchmark}. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Benchmark)
public class PlanningBenchmark {
    @Param
    public Workload workload;

    private Rules rules;
    private Ask ask;
    private ClientView view;
    private String claims;
    private Progress arrived;
    private Progress signedIn;

    @Setup
    public void prepare() {
        Scenario scenario = workload.scenario();
        claims = Samples.json(workload.claims()).toString();
        rules = scenario.rules();
        ask = scenario.ask();
        view = scenario.view();
        arrived = scenario.progress();
        signedIn = scenario.earlier("i0", "amr: 'pwd', auth_time: #-60").progress();
    }

    @Benchmark
    public Step firstHop() {
        return planner().next(arrived, Samples.NOW);
    }

    /** With a session that has no route, this also searches for a fresh start elsewhere. */
    @Benchmark
    public Step withSession() {
        return planner().next(signedIn, Samples.NOW);
    }

    private Planner planner() {
        Ask parsed = Ask.of(ask.client(), ClaimsRequest.parse(claims), List.of(), ask.amrValues(), null, ask.arrived());
        return new Planner(rules, parsed, view);
    }
}
