package mcptt.client.pusher;

import java.time.Duration;
import mcptt.client.line.Button;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;

/** A user who alternates a random gap and a random hold, heedless of the others and of the outcome. */
public final class AutomaticPusher {
    /** A normal distribution whose negative draws count as zero. */
    public record Normal(Duration mean, Duration deviation) {
        long drawNanos(Seed seed) {
            return Math.max(0, Math.round(mean.toNanos() + deviation.toNanos() * seed.normal()));
        }
    }

    /** The first gap begins at {@code start}. */
    public record Settings(Duration start, Normal gap, Normal hold) {}

    private final Clock clock;
    private final Seed seed;
    private final Settings settings;
    private final Button button;
    private final long endNanos;
    private long presses;

    /** Makes a pusher whose presses all begin before {@code end} and depend on nothing but the seed. */
    public AutomaticPusher(Clock clock, Seed seed, Settings settings, Button button, Duration end) {
        this.clock = clock;
        this.seed = seed;
        this.settings = settings;
        this.button = button;
        this.endNanos = end.toNanos();
    }

    /** Starts pressing. On a node that joins a run late, the presses that are past are left out. */
    public void start() {
        scheduleAfter(settings.start().toNanos());
    }

    private void scheduleAfter(long lastRelease) {
        long release = lastRelease;
        long press;
        do {
            Seed draws = seed.of(presses++);
            press = release + settings.gap().drawNanos(draws.of("gap"));
            release = press + settings.hold().drawNanos(draws.of("hold"));
        } while (press < clock.nanos());
        if (press < endNanos) {
            schedule(press, release);
        }
    }

    private void schedule(long press, long release) {
        clock.at(press, button::press);
        clock.at(release, () -> {
            button.release();
            scheduleAfter(release);
        });
    }
}
