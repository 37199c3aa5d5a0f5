package mcptt.client.pusher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mcptt.core.random.Seed;
import mcptt.core.testing.SharedData;
import mcptt.core.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The means are NIST's, of its full tables, and the shares are closed forms. Each run is a hundred hours. */
class UserModelTest {
    private static final long LONG_RUN = Duration.ofHours(100).toNanos();
    private static final List<String> MEMBERS = List.of("a", "b", "c", "d");

    private static List<Press> presses(UserModel model) {
        Iterator<Press> all = model.presses(new Seed(1), MEMBERS, 0, 0);
        return Stream.generate(all::next)
                .takeWhile(press -> press.start() < LONG_RUN)
                .toList();
    }

    private static UserModel logged(double voice, double session, double contention) {
        return new UserModel.Logged(List.of(new Activity(Duration.ZERO, voice, session)), session < 1, contention);
    }

    /** The stretches in which some button is down. */
    private static List<Press> busyStretches(List<Press> presses) {
        Deque<Press> stretches = new ArrayDeque<>();
        for (Press press : presses) {
            Press last =
                    !stretches.isEmpty() && stretches.getLast().end() >= press.start() ? stretches.removeLast() : press;
            stretches.add(new Press(0, last.start(), Math.max(last.end(), press.end())));
        }
        return List.copyOf(stretches);
    }

    private static double seconds(List<Press> presses) {
        return presses.stream()
                        .mapToDouble(press -> press.end() - press.start())
                        .sum()
                / Clock.SECOND;
    }

    @Test
    void spurtsHaveTheMeanOfTheLogs() {
        List<Press> presses = presses(logged(0.5, 1, 0));
        assertThat(seconds(presses) / presses.size()).isCloseTo(4.69, within(0.05 * 4.69));
        assertThat(presses.stream().filter(press -> press.member() == 3).count() / (double) presses.size())
                .isCloseTo(0.25, within(0.01));
    }

    @Test
    void sessionsHaveTheMeanOfTheLogs() {
        List<Press> sessions = busyStretches(presses(logged(1, 0.25, 0)));
        assertThat(seconds(sessions) / sessions.size()).isCloseTo(8.58, within(0.05 * 8.58));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1, 0", "0.5, 1, 0", "1, 1, 0", "0.5, 1, 0.5", "1, 0.05, 0", "1, 0.25, 0", "1, 0.5, 0.3"})
    void theBusyShareIsTheActivityFactor(double voice, double session, double contention) {
        assertThat(seconds(busyStretches(presses(logged(voice, session, contention)))) * Clock.SECOND / LONG_RUN)
                .isCloseTo(voice * session, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0", "1, 1, 0.1", "0.3, 1, 0.5", "1, 0.25, 0.1", "1, 1, 1"})
    void theShareOfPressesThatOverlapIsTwoCpOverOnePlusCp(double voice, double session, double contention) {
        List<Press> presses = presses(logged(voice, session, contention));
        IntPredicate overlapsNext = i -> i >= 0
                && i + 1 < presses.size()
                && presses.get(i + 1).start() < presses.get(i).end();

        assertThat(IntStream.range(0, presses.size())
                                .filter(i -> overlapsNext.test(i) || overlapsNext.test(i - 1))
                                .count()
                        / (double) presses.size())
                .isCloseTo(2 * contention / (1 + contention), within(0.02));
        assertThat(IntStream.range(0, presses.size())
                        .filter(overlapsNext)
                        .filter(i ->
                                presses.get(i).member() == presses.get(i + 1).member()))
                .isEmpty();
    }

    @Test
    void aPhaseChangesTheActivity() {
        List<Press> presses = presses(new UserModel.Logged(
                List.of(new Activity(Duration.ZERO, 0.1, 1), new Activity(Duration.ofHours(50), 0.6, 1)), false, 0));
        Map<Boolean, List<Press>> halves =
                presses.stream().collect(Collectors.partitioningBy(press -> press.start() < LONG_RUN / 2));

        assertThat(seconds(halves.get(true)) / 180_000).isCloseTo(0.1, within(0.02));
        assertThat(seconds(halves.get(false)) / 180_000).isCloseTo(0.6, within(0.02));
    }

    /** The quantiles that are built in are those of NIST's full tables, to within the tables' steps. */
    @ParameterizedTest
    @ValueSource(strings = {"spurt", "session"})
    void theBuiltInQuantilesFollowNistsTables(String kind) throws IOException {
        Lengths lengths = kind.equals("spurt") ? Lengths.SPURTS : Lengths.SESSIONS;
        long[] draws = LongStream.range(0, 50_000)
                .map(i -> lengths.drawNanos(new Seed(i)))
                .toArray();
        new String(SharedData.read("talk/talk-" + kind + "-cdf.csv"), UTF_8)
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(point -> assertThat(LongStream.of(draws)
                                        .filter(draw -> draw <= Double.parseDouble(point[0]) * Clock.SECOND)
                                        .count()
                                / 50_000.0)
                        .isCloseTo(Double.parseDouble(point[1]), within(0.04)));
    }
}
