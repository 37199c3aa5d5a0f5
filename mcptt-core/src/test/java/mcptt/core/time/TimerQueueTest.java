package mcptt.core.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import mcptt.core.driver.virtual.VirtualClock;
import org.junit.jupiter.api.Test;

class TimerQueueTest {
    private final VirtualClock clock = new VirtualClock();

    @Test
    void timersFireByDeadlineAndThenByStartHoweverTheyAreMovedAndStopped() {
        RandomGenerator random = new SplittableRandom(7);
        List<Integer> fired = new ArrayList<>();
        List<Timer> timers = IntStream.range(0, 200)
                .mapToObj(id -> clock.timer(() -> fired.add(id)))
                .toList();
        Map<Integer, Long> deadlinesInOrderOfStart = new LinkedHashMap<>();
        for (int step = 0; step < 5_000; step++) {
            int id = random.nextInt(timers.size());
            deadlinesInOrderOfStart.remove(id);
            if (random.nextInt(4) == 0) {
                timers.get(id).stop();
            } else {
                deadlinesInOrderOfStart.put(id, random.nextLong(50));
                timers.get(id).startAt(deadlinesInOrderOfStart.get(id));
            }
        }

        clock.runUntil(50);

        assertThat(fired)
                .isEqualTo(deadlinesInOrderOfStart.keySet().stream()
                        .sorted(Comparator.comparing(deadlinesInOrderOfStart::get))
                        .toList());
    }

    @Test
    void anActionSeesItsOwnDeadlineAndOneInThePastMeansNow() {
        List<Long> seen = new ArrayList<>();
        clock.at(30, () -> {
            seen.add(clock.nanos());
            clock.at(10, () -> seen.add(clock.nanos()));
        });

        clock.runUntil(1_000);

        assertThat(seen).containsExactly(30L, 30L);
    }
}
