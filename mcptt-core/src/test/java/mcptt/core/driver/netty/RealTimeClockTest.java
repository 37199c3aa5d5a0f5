package mcptt.core.driver.netty;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.EventLoop;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import mcptt.core.machine.Context;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.machine.Timing;
import mcptt.core.trace.Trace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class RealTimeClockTest {
    private static final Duration WORK = Duration.ofMillis(30);
    private static final Duration WAIT = Duration.ofMillis(40);
    private static final Signal REPEAT = Signal.named("repeat");

    private enum State implements StateName {
        WAITING;

        @Override
        public String label() {
            return "waiting";
        }
    }

    private final EventLoop loop = Transport.newLoop("test");

    @AfterEach
    void stop() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }

    @Test
    void onOrdinarySocketsASlowEventDoesNotShortenTheWaitForAnAnswer() {
        assertThat(deadlineAfterSlowEvent(new RealTimeClock(loop))).isGreaterThanOrEqualTo(WORK.plus(WAIT));
    }

    @Test
    void inAnEmulatedRunASlowEventMovesNoTimer() {
        assertThat(deadlineAfterSlowEvent(new RealTimeClock(loop, System.nanoTime(), Instant.EPOCH)))
                .isEqualTo(WAIT);
    }

    @Test
    void aLongWaitIsSleptASecondAtATime() {
        EmbeddedChannel host = new EmbeddedChannel();
        host.freezeTime();
        new RealTimeClock(host.eventLoop()).after(Duration.ofMinutes(3), () -> {});
        for (int second = 0; second < 3; second++) {
            long sleep = host.runScheduledPendingTasks();
            assertThat(Duration.ofNanos(sleep)).isEqualTo(Duration.ofSeconds(1));
            host.advanceTimeBy(sleep, TimeUnit.NANOSECONDS);
        }
    }

    /** How long after the start of an event a timer is due, which a machine starts at its end. */
    private static Duration deadlineAfterSlowEvent(RealTimeClock clock) {
        CompletableFuture<Duration> due = new CompletableFuture<>();
        clock.execute(() -> {
            long began = clock.nanos();
            Random random = new Random(1);
            Context context = new Context(clock, random, random, Timing.DEFAULTS, Trace.NONE);
            Machine<State> machine = new Machine<>(context, "test", State.WAITING);
            machine.in(State.WAITING).on(REPEAT, () -> due.complete(Duration.ofNanos(clock.nanos() - began)));
            while (clock.hostNanos() - began < WORK.toNanos()) {
                Thread.onSpinWait();
            }
            machine.start(REPEAT, WAIT);
        });
        return due.join();
    }
}
