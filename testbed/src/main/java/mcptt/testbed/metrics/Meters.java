package mcptt.testbed.metrics;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.call.Labels;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Direction;
import mcptt.core.trace.Tally;
import mcptt.core.trace.Topic;
import mcptt.core.trace.Trace;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.results.Watcher;

/** A process's metrics, made from the reports of its node or, in an emulator, of all nodes. */
public final class Meters implements Watcher {
    private static final Duration[] DELAYS = millis(25, 50, 75, 100, 150, 200, 300, 500, 1000, 3000, 10_000);

    /** Micrometer's names for these break Prometheus's rules. */
    private static final Set<String> MISNAMED = Set.of("system.cpu.count", "process.cpu.time", "jvm.buffer.count");

    private record Press(String node, String group) {}

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<Tally, Counter> tallies = new EnumMap<>(Tally.class);
    private final Map<Press, Long> presses = new ConcurrentHashMap<>();
    private final Timer lateness;

    public Meters() {
        registry.config().meterFilter(MeterFilter.deny(meter -> MISNAMED.contains(meter.getName())));
        Stream.of(
                        new JvmMemoryMetrics(),
                        new JvmGcMetrics(),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new FileDescriptorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
        Stream.of(Tally.values()).forEach(tally -> tallies.put(tally, counterOf(tally)));
        Gauge.builder(
                        "mcptt.calls.running",
                        () -> of(Tally.CALL_STARTED).count()
                                - of(Tally.CALL_ENDED).count())
                .description("Calls that the server has now")
                .register(registry);
        this.lateness = Timer.builder("mcptt.host.lateness")
                .description("How long after the model's time packets were handled")
                .serviceLevelObjectives(millis(1, 2, 5, 10, 20, 100))
                .register(registry);
    }

    /** The text of {@code /metrics}. */
    public String scrape() {
        return registry.scrape();
    }

    /** Any thread may report to it, given the time of each report. */
    public Trace traceOf(String node, LongSupplier time) {
        return new Trace() {
            @Override
            public void counted(Tally tally, int count) {
                of(tally).increment(count);
            }

            @Override
            public void packet(Direction direction, byte[] ipPacket) {
                counted(direction == Direction.SENT ? Tally.DATAGRAM_SENT : Tally.DATAGRAM_RECEIVED, 1);
            }

            @Override
            public void discarded(String reason) {
                dropped(reason);
            }

            @Override
            public void noted(Topic topic, List<String> cells) {
                if (topic == Topic.FORWARDED) {
                    counted(Tally.PACKET_RELAYED, Integer.parseInt(cells.get(0)));
                }
            }

            @Override
            public void pressed(String group) {
                presses.put(new Press(node, group), time.getAsLong());
            }

            @Override
            public void settled(String group, AccessResult result) {
                counter("presses", "Presses, by their outcome", "group", group, "result", Labels.of(result))
                        .increment();
                Long pressed = presses.remove(new Press(node, group));
                if (pressed != null && result.isGrant()) {
                    delays("access.time", "From a press to its grant", group)
                            .record(Duration.ofNanos(time.getAsLong() - pressed));
                }
            }

            @Override
            public void told(String call, String event, String detail) {
                counter("user.events", "What clients told their users", "event", event)
                        .increment();
            }
        };
    }

    @Override
    public void reported(String node, long nanos, Consumer<Trace> report) {
        report.accept(traceOf(node, () -> nanos));
    }

    /** Takes what only the emulator knows. A drop with no sender is a node's own, and has been reported. */
    @Override
    public void wrote(ResultFile table, long nanos, Map<String, String> row) {
        if (table == ResultFile.DROPS && !"".equals(row.get("from"))) {
            dropped(row.getOrDefault("reason", ""));
        } else if (table == ResultFile.TALK_SPURTS && !"".equals(row.get("mouth_to_ear_s"))) {
            delays("mouth.to.ear", "From a spurt's first frame to its first arrival", row.getOrDefault("group", ""))
                    .record(Duration.parse("PT" + row.get("mouth_to_ear_s") + "S"));
        }
    }

    @Override
    public void late(long nanos) {
        lateness.record(Math.max(0, nanos), TimeUnit.NANOSECONDS);
    }

    private void dropped(String reason) {
        counter("drops", "Packets lost, once for each node that missed one", "reason", reason)
                .increment();
    }

    private Counter of(Tally tally) {
        return requireNonNull(tallies.get(tally));
    }

    private Counter counterOf(Tally tally) {
        String last = Labels.of(tally).replaceFirst(".*-", "");
        return switch (tally) {
            case DATAGRAM_SENT, DATAGRAM_RECEIVED ->
                counter("packets", "Datagrams of the applications", "direction", last);
            case PACKET_RELAYED -> counter("relayed.packets", "Packets passed on for other UEs");
            case CALL_STARTED, CALL_ENDED -> counter("calls", "Calls at the server", "event", last);
            case FLOOR_GRANTED, FLOOR_QUEUED, FLOOR_DENIED, FLOOR_REVOKED ->
                counter("floor.decisions", "The server's decisions", "outcome", last);
        };
    }

    private Counter counter(String name, String help, String... labels) {
        return Counter.builder("mcptt." + name).description(help).tags(labels).register(registry);
    }

    private Timer delays(String name, String help, String group) {
        return Timer.builder("mcptt." + name)
                .description(help)
                .tag("group", group)
                .serviceLevelObjectives(DELAYS)
                .register(registry);
    }

    private static Duration[] millis(int... bounds) {
        return IntStream.of(bounds).mapToObj(Duration::ofMillis).toArray(Duration[]::new);
    }
}
