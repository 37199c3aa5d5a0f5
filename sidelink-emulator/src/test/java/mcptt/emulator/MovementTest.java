package mcptt.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mcptt.core.radio.Frame;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.movement.Movement;
import mcptt.emulator.movement.Walk;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.propagation.Propagation;
import org.junit.jupiter.api.Test;

class MovementTest extends Bench {
    private static Position at(Movement.Track track, double seconds) {
        return track.at(Math.round(seconds * Clock.SECOND));
    }

    @Test
    void aWalkerWaitsWalksPausesAndLoopsAndAFollowerKeepsItsPlace() {
        Movement walk =
                new Walk(HERE, millis(1_000), 2, millis(5_000), Walk.along(List.of(HERE.movedTo(6, 8), HERE), true));
        Movement.Track track = walk.track();

        assertThat(DoubleStream.of(1, 3.5, 6, 11, 13.5, 23.5).mapToObj(time -> at(track, time)))
                .containsExactly(
                        HERE,
                        HERE.movedTo(3, 4),
                        HERE.movedTo(6, 8),
                        HERE.movedTo(6, 8),
                        HERE.movedTo(3, 4),
                        HERE.movedTo(3, 4));
        assertThat(at(new Movement.Following(HERE.movedTo(1, -1), walk).track(), 8))
                .isEqualTo(HERE.movedTo(7, 7));
    }

    /** Two uniform points in a unit square are 0.5214 apart on average. */
    @Test
    void randomWaypointsAreUniformInTheirArea() {
        LongFunction<Optional<Position>> stops = Walk.atRandom(HERE, HERE.movedTo(100, 100), new Seed(1));

        assertThat(LongStream.range(0, 20_000)
                        .mapToDouble(n -> stops.apply(n)
                                .orElseThrow()
                                .groundDistanceTo(stops.apply(n + 1).orElseThrow()))
                        .average()
                        .orElseThrow())
                .isCloseTo(52.14, within(0.7));
    }

    @Test
    void aWalkThatGoesNowhereStillLetsTimePass() {
        assertThat(at(new Walk(HERE, Duration.ZERO, 1, Duration.ZERO, Walk.along(List.of(HERE), true)).track(), 3_600))
                .isEqualTo(HERE);
    }

    @Test
    void aUeIsHeardUntilItWalksOutOfRangeAndAgainWhenItIsPutBack() {
        movements = List.of(
                new Movement.Still(HERE),
                new Walk(HERE, Duration.ZERO, 10, Duration.ZERO, Walk.along(List.of(HERE.movedTo(1_000, 0)), false)),
                new Movement.Still(HERE));
        start(new Propagation.Range(105), Optional.empty());
        for (int second = 0; second < 20; second++) {
            if (second == 15) {
                emulator.move(2, 50, 0);
            }
            sidelink(1, 2, 100);
            clock.runFor(millis(1_000));
        }

        assertThat(drops).isEqualTo(Map.of("a>b out-of-range", 4));
        assertThat(delaysMillis.get(2).getCount()).isEqualTo(11 + 5);
    }

    @Test
    void aCutTakesOneLinkBothWaysAndLeavesTheOthers() {
        start(80, Optional.empty());
        emulator.station(1).setCutFrom(emulator.station(2), true);
        for (List<Integer> ends : List.of(List.of(1, 2), List.of(2, 1), List.of(1, 3))) {
            sidelink(ends.get(0), ends.get(1), 100);
            clock.runFor(millis(200));
        }

        assertThat(drops).containsOnlyKeys("a>b out-of-range", "b>a out-of-range");
    }

    @Test
    void aNeighbourOverhearsRelayedFramesAndNoOthers() {
        start(80, Optional.empty());
        emulator.linkOf(3).join(Frame.NEIGHBOURS);
        emulator.linkOf(1).send(Frame.Kind.RELAYED, 2, new byte[50]);
        sidelink(1, 2, 50);
        emulator.linkOf(1).send(Frame.Kind.HELLO, Frame.NEIGHBOURS, new byte[50]);
        clock.runFor(millis(300));

        assertThat(Stream.of(2, 3).map(node -> delaysMillis.get(node).getCount()))
                .containsExactly(2L, 1L);
        assertThat(announcements)
                .singleElement()
                .satisfies(hello -> assertThat(hello.signalDbm()).isCloseTo(23 - 80, within(1e-6)));
        assertThat(emulator.sidelinkTransmissions()).isEqualTo(2);
    }
}
