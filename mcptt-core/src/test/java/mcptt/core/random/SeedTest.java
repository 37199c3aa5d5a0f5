package mcptt.core.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeedTest {
    private static final int DRAWS = 200_000;

    private static DoubleStream draws(ToDoubleFunction<Seed> draw) {
        return IntStream.range(0, DRAWS).mapToDouble(key -> draw.applyAsDouble(new Seed(1).of(key)));
    }

    @Test
    void keyedDrawsHaveTheirDistributions() {
        assertThat(draws(Seed::uniform).average().orElseThrow()).isCloseTo(0.5, within(0.003));
        assertThat(draws(Seed::exponential).average().orElseThrow()).isCloseTo(1, within(0.01));
        assertThat(draws(Seed::normal).filter(z -> z < -1).count() / (double) DRAWS)
                .isCloseTo(0.158655, within(0.003));
    }

    @Test
    void pathsThatSpellTheSameAreStillDifferent() {
        Seed seed = new Seed(1);
        assertThat(List.of(
                        seed.of("ab").of("c"),
                        seed.of("a").of("bc"),
                        seed.of("abc"),
                        seed.of("c").of("ab")))
                .doesNotHaveDuplicates();
    }
}
