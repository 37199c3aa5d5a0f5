package mcptt.client.pusher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import mcptt.client.line.Button;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.random.Seed;
import mcptt.core.testing.RecordedTrace;
import mcptt.core.time.Clock;
import org.junit.jupiter.api.Test;

class AutomaticPusherTest {
    private static final UserModel CASE_STUDY = new UserModel.Automatic(
            new Lengths.Normal(Duration.ofSeconds(10), Duration.ofMillis(2_236)),
            new Lengths.Normal(Duration.ofSeconds(1), Duration.ofSeconds(1)));

    private static RecordedTrace run(Duration joinAt, Duration end) {
        VirtualClock clock = new VirtualClock();
        RecordedTrace trace = new RecordedTrace(clock);
        clock.runFor(joinAt);
        Pusher.start(
                clock,
                new Seed(3),
                new Pusher.Settings(
                        CASE_STUDY,
                        Duration.ofSeconds(10),
                        end,
                        new Pusher.Impatience(Optional.empty(), 0, Duration.ZERO)),
                List.of("a"),
                "a",
                new Button("fire", trace));
        clock.runFor(end.plusSeconds(60));
        return trace;
    }

    /** For a normal of mean 1 and deviation 1 that is cut off at 0: the mean is Phi(1) + phi(1), and Phi(-1) are 0. */
    @Test
    void holdsAreNormalWithNegativesTakenAsZero() {
        List<Duration> holds = run(Duration.ZERO, Duration.ofHours(100)).outcomes.stream()
                .map(RecordedTrace.Outcome::latency)
                .toList();

        assertThat(holds.stream().mapToLong(Duration::toMillis).average().orElseThrow())
                .isCloseTo(1_083.3, within(15.0));
        assertThat(holds.stream().filter(Duration::isZero).count() / (double) holds.size())
                .isCloseTo(0.1587, within(0.006));
        assertThat(360_000.0 / holds.size()).isCloseTo(11.083, within(0.05));
    }

    @Test
    void aNodeThatJoinsLateMakesTheRestOfTheSamePresses() {
        Duration end = Duration.ofMinutes(5);

        assertThat(run(Duration.ofSeconds(100), end).pressNanos)
                .isNotEmpty()
                .isEqualTo(run(Duration.ZERO, end).pressNanos.stream()
                        .filter(nanos -> nanos >= 100 * Clock.SECOND)
                        .toList());
    }
}
