package mcptt.relay.mesh;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.ip.AddressPlan;
import mcptt.core.machine.Context;
import mcptt.core.machine.Timing;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;
import mcptt.core.trace.Trace;
import mcptt.relay.routing.Criteria;
import mcptt.relay.routing.Quality;
import mcptt.relay.routing.RoutingSettings;
import mcptt.relay.routing.Trust;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** UEs 1, 2, 3 ... on a radio that takes 10 ms and loses nothing between the pairs that a test links. */
class MeshTest {
    private static final int GROUP = Frame.groupOf(AddressPlan.IPV6.groupAddress(1));

    private final VirtualClock clock = new VirtualClock();
    private final Map<Integer, Mesh> ues = new TreeMap<>();
    private final Set<List<Integer>> reaches = new HashSet<>();
    private final List<Integer> senders = new ArrayList<>();
    private final List<Integer> listeners = new ArrayList<>();

    /** Links are written as pairs of digits. */
    private void start(MeshSettings.Strategy strategy, int ttl, String links, int... members) {
        MeshSettings settings = new MeshSettings(
                strategy, ttl, Duration.ofSeconds(1), 3, Optional.empty(), Duration.ofMillis(40), -116, 6);
        for (String pair : links.split(" ", -1)) {
            link(pair.charAt(0) - '0', pair.charAt(1) - '0');
        }
        for (int ue = 1; ue <= 9; ue++) {
            int address = ue;
            Context context =
                    new Context(clock, new SplittableRandom(ue), new SplittableRandom(0), Timing.DEFAULTS, Trace.NONE);
            ues.put(
                    ue,
                    new Mesh(
                            context,
                            radio(ue),
                            settings,
                            String::valueOf,
                            () -> false,
                            frame -> listeners.add(address)));
        }
        IntStream.of(members).forEach(member -> ues.get(member).join(GROUP));
        clock.runFor(Duration.ofSeconds(8));
    }

    private void link(int a, int b) {
        reaches.addAll(List.of(List.of(a, b), List.of(b, a)));
    }

    private RadioLink radio(int address) {
        return new RadioLink() {
            @Override
            public int address() {
                return address;
            }

            @Override
            public void send(Frame frame) {
                if (frame.kind() != Frame.Kind.HELLO) {
                    senders.add(address);
                }
                clock.after(
                        Duration.ofMillis(10),
                        () -> ues.forEach((to, mesh) -> {
                            if (reaches.contains(List.of(address, to))) {
                                assertThatCode(() -> mesh.receive(frame.heardAt(-60)))
                                        .doesNotThrowAnyException();
                            }
                        }));
            }

            @Override
            public void join(int group) {}
        };
    }

    /** Returns the UEs that repeat one packet. */
    private List<Integer> talk(int source) {
        senders.clear();
        listeners.clear();
        ues.get(source).send(Frame.Kind.SIDELINK, GROUP, new byte[60]);
        clock.runFor(Duration.ofSeconds(1));
        return List.copyOf(senders.subList(1, senders.size()));
    }

    /** The worked example of the contribution to TR 23.779. */
    @Test
    void aUeRepeatsForANeighbourUntilThatHearsTheSourceOrFallsSilent() {
        start(MeshSettings.Strategy.ALTRUISTIC, 1, "12 13", 2, 3);
        assertThat(talk(2)).containsExactly(1);
        assertThat(listeners).containsExactly(3);

        link(2, 3);
        clock.runFor(Duration.ofMillis(2_100));
        assertThat(talk(2)).isEmpty();

        reaches.removeAll(List.of(List.of(2, 3), List.of(3, 2)));
        clock.runFor(Duration.ofMillis(4_100));
        assertThat(talk(2)).containsExactly(1);

        reaches.remove(List.of(3, 1));
        clock.runFor(Duration.ofMillis(3_100));
        assertThat(talk(2)).isEmpty();
    }

    @Test
    void nothingIsRepeatedOverALinkThatWorksOneWay() {
        start(MeshSettings.Strategy.ALTRUISTIC, 1, "12 13", 2, 3);
        reaches.remove(List.of(1, 3));
        clock.runFor(Duration.ofMillis(4_100));

        assertThat(talk(2)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "three could help, FLOODING, 1, 12 13 14 29 39 49, 3, true",
        "three could help, ALTRUISTIC, 1, 12 13 14 29 39 49, 3, true",
        "three could help, MULTIPOINT, 1, 12 13 14 29 39 49, 1, true",
        "all in range, FLOODING, 3, 12 13 19 23 29 39, 3, true",
        "all in range, ALTRUISTIC, 3, 12 13 19 23 29 39, 0, true",
        "a chain with a side branch, FLOODING, 3, 12 23 34 49 25 56, 5, true",
        "a chain with a side branch, ALTRUISTIC, 3, 12 23 34 49 25 56, 3, true",
        "a chain with a side branch, MULTIPOINT, 3, 12 23 34 49 25 56, 3, true",
        "too long a chain, FLOODING, 2, 12 23 34 49, 2, false",
        "too long a chain, ALTRUISTIC, 2, 12 23 34 49, 0, false"
    })
    void aStrategyRepeatsAsOftenAsItsRulesSay(
            String shape, MeshSettings.Strategy strategy, int ttl, String links, int repeats, boolean heard) {
        start(strategy, ttl, links, 1, 9);

        assertThat(talk(1)).as(shape).hasSize(repeats);
        assertThat(listeners).isEqualTo(heard ? List.of(9) : List.of());
    }

    @ParameterizedTest
    @EnumSource(names = {"ALTRUISTIC", "MULTIPOINT"})
    void onRandomGraphsEveryMemberWithinTheTtlHearsOnce(MeshSettings.Strategy strategy) {
        for (int seed = 0; seed < 60; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            MeshTest net = new MeshTest();
            int ttl = 1 + seed % 3;
            net.start(
                    strategy,
                    ttl,
                    IntStream.range(0, 12)
                            .mapToObj(i -> "" + random.nextInt(1, 5) + random.nextInt(5, 10))
                            .collect(joining(" ")),
                    1,
                    2,
                    8,
                    9);
            Set<Integer> reached = new HashSet<>(Set.of(1));
            for (int hop = 0; hop <= ttl; hop++) {
                reached.addAll(net.reaches.stream()
                        .filter(link -> reached.contains(link.get(0)))
                        .map(link -> link.get(1))
                        .toList());
            }
            net.talk(1);

            assertThat(net.listeners)
                    .as("seed " + seed)
                    .containsExactlyInAnyOrderElementsOf(
                            Stream.of(2, 8, 9).filter(reached::contains).toList());
        }
    }

    @Test
    void randomBytesAreRefusedOrIgnored() {
        RoutingSettings routing = new RoutingSettings(
                new Criteria(Quality.Metric.TRUST, new Quality(0, 0, 0)),
                Trust.ROBUST,
                4,
                Duration.ZERO,
                1,
                Duration.ofSeconds(9));
        MeshSettings settings = new MeshSettings(
                MeshSettings.Strategy.MULTIPOINT,
                2,
                Duration.ofSeconds(1),
                3,
                Optional.of(routing),
                Duration.ofMillis(40),
                -116,
                6);
        RandomGenerator random = new SplittableRandom(1);
        Mesh mesh = new Mesh(
                new Context(clock, random, random, Timing.DEFAULTS, Trace.NONE),
                radio(1),
                settings,
                String::valueOf,
                () -> false,
                frame -> {});
        int refused = 0;
        for (int i = 0; i < 20_000; i++) {
            byte[] bytes = new byte[random.nextInt(40)];
            IntStream.range(0, bytes.length)
                    .forEach(at -> bytes[at] = (byte) (random.nextInt(3) == 0 ? random.nextInt(-1, 4) : 0));
            try {
                mesh.receive(
                        new Frame(i % 2 == 0 ? Frame.Kind.HELLO : Frame.Kind.RELAYED, 2, i % 3 == 0 ? GROUP : 1, bytes)
                                .heardAt(-60));
            } catch (MalformedException e) {
                refused++;
            }
            clock.runFor(Duration.ofMillis(5));
        }

        assertThat(refused).isBetween(1_000, 19_000);
    }
}
