package mcptt.testbed.scenario;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import mcptt.core.machine.StandardCounter;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.Timing;
import mcptt.testbed.settings.Setting;

/** What scenarios and server configurations write alike. */
final class CommonSettings {
    private CommonSettings() {}

    static Timing timing(Setting root) {
        Map<StandardTimer, Duration> timers = new EnumMap<>(StandardTimer.class);
        root.get("timers").fields().forEach((name, value) -> timers.put(StandardTimer.valueOf(name), value.duration()));
        Map<StandardCounter, Integer> counters = new EnumMap<>(StandardCounter.class);
        root.get("counters")
                .fields()
                .forEach((name, limit) -> counters.put(StandardCounter.valueOf(name), limit.integer()));
        return new Timing(timers, counters);
    }

    static int queueSize(Setting group) {
        return group.get("queueing").flag() ? group.get("queue-size").integer() : 0;
    }

    static void requireUnique(List<Setting> names, Function<Setting, String> meaning) {
        Set<String> seen = new HashSet<>();
        for (Setting name : names) {
            if (!seen.add(meaning.apply(name))) {
                throw name.error("'" + name.text() + "' is there twice; expected each once");
            }
        }
    }
}
