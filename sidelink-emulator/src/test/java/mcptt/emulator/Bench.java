package mcptt.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.ip.AddressPlan;
import mcptt.core.ip.UdpPacket;
import mcptt.core.net.Priority;
import mcptt.core.radio.Frame;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.cell.Cell;
import mcptt.emulator.cell.CellSettings;
import mcptt.emulator.movement.Movement;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Fading;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.sidelink.GrantSize;
import mcptt.emulator.sidelink.Mcs;
import mcptt.emulator.sidelink.Pool;
import mcptt.emulator.sidelink.SidelinkSettings;
import mcptt.emulator.station.Handset;

/** An emulator for tests. UEs a, b and c are nodes 1 to 3, and unless a test says otherwise every link has one loss. */
abstract class Bench {
    static final int TRIALS = 20_000;
    static final AddressPlan PLAN = AddressPlan.IPV6;
    static final Position HERE = new Position(0, 0, 1.5);
    static final int GROUP = Frame.groupOf(PLAN.groupAddress(1));

    final VirtualClock clock = new VirtualClock();
    final Map<String, Integer> drops = new TreeMap<>();
    final Map<Integer, DoubleSummaryStatistics> delaysMillis = new HashMap<>();
    final List<Frame> arrivals = new ArrayList<>();
    final List<Frame> announcements = new ArrayList<>();
    final RandomGenerator random = new SplittableRandom(1);
    Fading fading = Fading.NONE;
    boolean priorities;
    boolean coordinated;
    int channels = 200;
    double cellKbps = 36_000;
    List<Movement> movements = Collections.nCopies(3, new Movement.Still(HERE));
    Emulator emulator;
    long sentNanos;

    void start(double lossDb, Optional<GrantSize> grant) {
        start((from, to, megahertz, shadow) -> lossDb, grant);
    }

    void start(Propagation propagation, Optional<GrantSize> grant) {
        SidelinkSettings sidelink = new SidelinkSettings(
                793,
                9,
                4,
                fading,
                new Pool(40, 8, 44, 50, 0),
                grant,
                OptionalInt.empty(),
                priorities,
                10_240,
                new SidelinkSettings.DiscoveryPool(millis(320), 5, 10));
        CellSettings cellular = new CellSettings(
                763,
                -124,
                millis(4),
                millis(8),
                1_000,
                millis(2),
                millis(4),
                millis(60),
                new CellSettings.Capacity(cellKbps, cellKbps, millis(500), priorities, millis(1_000)));
        List<Handset> ues = IntStream.range(0, 3)
                .mapToObj(i -> new Handset("abc".substring(i, i + 1), movements.get(i), 23, coordinated))
                .toList();
        World world = new World(
                propagation,
                OptionalDouble.empty(),
                sidelink,
                cellular,
                PLAN,
                List.of(new Cell(new Antenna("cell", HERE), 30, channels, 1)),
                ues);
        emulator = new Emulator(
                clock,
                new Seed(1),
                world,
                (from, to, reason) -> drops.merge(from + ">" + to + " " + reason.label(), 1, Integer::sum));
        for (int node = 0; node <= 3; node++) {
            DoubleSummaryStatistics delays =
                    delaysMillis.computeIfAbsent(node, unused -> new DoubleSummaryStatistics());
            emulator.station(node).attach(frame -> {
                arrivals.add(frame);
                if (Double.isNaN(frame.signalDbm())) {
                    delays.accept((clock.nanos() - sentNanos) / 1e6);
                } else {
                    announcements.add(frame);
                }
            });
        }
    }

    static Duration millis(long millis) {
        return Duration.ofMillis(millis);
    }

    static Optional<GrantSize> fixed(int k, int blocks, Mcs mcs) {
        return Optional.of(new GrantSize(k, blocks, mcs));
    }

    /** Does something at a uniform moment of a period, over and over, with time for each to finish. */
    void trials(Runnable action) {
        for (long trial = 0; trial < TRIALS; trial++) {
            clock.runUntil(trial * 200 * Clock.MILLISECOND + random.nextLong(40 * Clock.MILLISECOND));
            sentNanos = clock.nanos();
            action.run();
        }
        clock.runFor(millis(200));
    }

    void sidelink(int from, int to, int bytes) {
        emulator.linkOf(from).send(Frame.Kind.SIDELINK, to, new byte[bytes]);
    }

    void core(int from, int to, int payloadBytes) {
        core(from, to, payloadBytes, Priority.VOICE);
    }

    void core(int from, int to, int payloadBytes, Priority priority) {
        UdpPacket packet = new UdpPacket(
                new InetSocketAddress(PLAN.addressOf(from), 9),
                new InetSocketAddress(PLAN.addressOf(to), 9),
                Unpooled.wrappedBuffer(new byte[payloadBytes]));
        emulator.linkOf(from).send(Frame.Kind.NETWORK, AddressPlan.SERVER, packet.encode(priority));
    }

    double share(String drop) {
        return drops.getOrDefault(drop, 0) / (double) TRIALS;
    }

    void assertDelays(int node, double least, double mean, double most) {
        assertThat(delaysMillis.get(node).getMin()).isBetween(least, least + 0.5);
        assertThat(delaysMillis.get(node).getAverage()).isCloseTo(mean, within(0.3));
        assertThat(delaysMillis.get(node).getMax()).isBetween(most - 1, most);
    }
}
