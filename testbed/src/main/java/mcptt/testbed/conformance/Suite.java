package mcptt.testbed.conformance;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import mcptt.conformance.cases.Profile;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.simulator.Outcome;
import mcptt.conformance.simulator.Simulator;
import mcptt.conformance.simulator.Tested;
import mcptt.conformance.wire.Interference;
import mcptt.testbed.realtime.Waiting;

/** Runs cases, several at a time. */
public record Suite(Tested tested, Profile profile, int jobs) {
    /** Reports each outcome in the cases' order. Once asked to stop, it starts no further case. */
    public List<Outcome> run(List<TestCase> cases, BooleanSupplier stopRequested, Consumer<Outcome> report) {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            List<CompletableFuture<Optional<Outcome>>> running = cases.stream()
                    .map(each -> CompletableFuture.supplyAsync(
                            () -> stopRequested.getAsBoolean() ? Optional.<Outcome>empty() : Optional.of(play(each)),
                            pool))
                    .toList();
            List<Outcome> outcomes = new ArrayList<>();
            running.forEach(each -> Waiting.resultOf(each).ifPresent(report.andThen(outcomes::add)));
            return outcomes;
        } finally {
            pool.shutdownNow();
        }
    }

    private Outcome play(TestCase testCase) {
        return testCase.lacking().isEmpty()
                ? Simulator.play(testCase, tested, profile, Interference.NONE)
                : new Outcome(testCase, Optional.empty(), Duration.ZERO, List.of(), List.of());
    }
}
