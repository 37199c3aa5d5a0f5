package mcptt.testbed.study;

import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import mcptt.testbed.realtime.Waiting;

/** Runs a study's independent runs on all cores, and says how far they are. */
public final class Jobs {
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(5);

    private Jobs() {}

    /** One run. It reports the share of it that is done, and the report throws if the study is to stop. */
    public interface Job<T> {
        T run(DoubleConsumer progress);
    }

    /** Returns the results in order, or nothing if asked to stop. No more run at once than the heap has room for. */
    public static <T> Optional<List<T>> runAll(
            List<Job<T>> jobs, long bytesEach, BooleanSupplier stopRequested, PrintStream err) {
        Runtime runtime = Runtime.getRuntime();
        ExecutorService pool = Executors.newFixedThreadPool(
                (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / bytesEach)));
        Map<Job<T>, Double> done = new ConcurrentHashMap<>();
        try {
            List<CompletableFuture<T>> results = jobs.stream()
                    .map(job -> CompletableFuture.supplyAsync(
                            () -> job.run(share -> {
                                done.put(job, share);
                                if (stopRequested.getAsBoolean()) {
                                    throw new CancellationException();
                                }
                            }),
                            pool))
                    .toList();
            CompletableFuture<Boolean> all = CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                    .handle((ok, failed) -> true);
            while (!Waiting.isDoneWithin(all, PROGRESS_INTERVAL)) {
                err.println(
                        Math.round(100
                                        * done.values().stream()
                                                .mapToDouble(Double::doubleValue)
                                                .sum()
                                        / jobs.size()) + "% of " + jobs.size() + " runs");
            }
            return stopRequested.getAsBoolean()
                    ? Optional.empty()
                    : Optional.of(results.stream().map(Waiting::resultOf).toList());
        } finally {
            pool.shutdownNow();
        }
    }
}
