package mcptt.testbed.realtime;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets a process's main thread wait for its event loops. A failure there is thrown here as it was. */
public final class Waiting {
    private Waiting() {}

    /** Runs a task on a loop and returns its result. */
    public static <T> T on(Executor loop, Supplier<T> task) {
        return resultOf(CompletableFuture.supplyAsync(task, loop));
    }

    public static <T> T resultOf(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    public static void pause(Duration time) {
        isDoneWithin(new CompletableFuture<>(), time);
    }

    public static boolean isDoneWithin(CompletableFuture<?> future, Duration patience) {
        return resultOf(
                future.thenApply(result -> true).completeOnTimeout(false, patience.toNanos(), TimeUnit.NANOSECONDS));
    }
}
