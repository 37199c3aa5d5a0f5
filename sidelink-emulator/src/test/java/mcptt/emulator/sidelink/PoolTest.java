package mcptt.emulator.sidelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mcptt.core.net.Priority;
import mcptt.core.random.Seed;
import mcptt.emulator.sidelink.Pool.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolTest {
    private static final Pool POOL = new Pool(40, 8, 44, 50, 0);
    private static final Pool.Share ALL = POOL.shareOf(Priority.VOICE);

    private static Set<Integer> subframesOf(int n) {
        return POOL.controlResources(n).stream().map(Resource::subframe).collect(Collectors.toSet());
    }

    private static List<Integer> patterns(int k) {
        return IntStream.range(0, 5_000)
                .mapToObj(draw -> Pool.pattern(k, new Seed(draw)))
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0, 1, 28", "100, 4, 12, 2, 40", "175, 7, 21, 0, 49"})
    void controlResourcesAreThoseOfTs36213(int n, int subframe, int block, int secondSubframe, int secondBlock) {
        assertThat(POOL.controlResources(n))
                .containsExactly(new Resource(subframe, block), new Resource(secondSubframe, secondBlock));
    }

    @Test
    void the176ControlResourcesShareNoBlockAndShareBothSubframesAsCounted() {
        assertThat(IntStream.range(0, ALL.controls())
                        .boxed()
                        .flatMap(n -> POOL.controlResources(n).stream())
                        .distinct())
                .hasSize(2 * 176);
        assertThat(IntStream.range(0, 176 * 176)
                        .filter(pair -> subframesOf(pair / 176).equals(subframesOf(pair % 176))))
                .hasSize(8 * 7 * 7 + 20 * 6 * 6);
    }

    @ParameterizedTest
    @CsvSource({"1, 8", "2, 28", "4, 70", "8, 1"})
    void thereIsAPatternForEachWayToChooseKOfEightAndItCarriesKBlocks(int k, int count) {
        assertThat(patterns(k))
                .hasSize(count)
                .allSatisfy(pattern -> assertThat(POOL.dataSubframes(pattern)).hasSize(4 * k));
    }

    @Test
    void twoGrantsOfFourBlocksOverlapAsOftenAsCounted() {
        long overlaps = IntStream.range(0, 200_000)
                .filter(i -> Math.abs(ALL.drawBlocks(4, new Seed(1).of(i)) - ALL.drawBlocks(4, new Seed(2).of(i))) < 4)
                .count();

        assertThat(overlaps / 200_000.0).isCloseTo(317.0 / 2209, within(0.003));
    }

    @Test
    void twoVoicePacketsGetFourBlocksAtMcs8AndTooMuchGetsTheLargestGrant() {
        assertThat(GrantSize.forCoverage(254, POOL, 50)).isEqualTo(new GrantSize(4, 4, Mcs.MCS_8));
        assertThat(GrantSize.forCoverage(20_000, POOL, 50)).isEqualTo(new GrantSize(4, 50, Mcs.MCS_20));
    }

    /** TS 36.213 table 14.1.1.1.1-1. */
    @ParameterizedTest
    @CsvSource({
        "0, 10000000",
        "7, 00000001",
        "8, 11000000",
        "35, 00000011",
        "36, 11110000",
        "105, 00001111",
        "106, 11111111"
    })
    void patternsHaveTheStandardsIndexes(int index, String subframes) {
        assertThat(Pool.pattern(index))
                .isEqualTo(
                        Integer.parseInt(new StringBuilder(subframes).reverse().toString(), 2));
    }

    @Test
    void aReservedShareAndTheRestFillThePoolAndNeverMeet() {
        Pool pool = new Pool(40, 8, 44, 50, 10);
        assertThat(pool.shareOf(Priority.IMMINENT_PERIL)).isEqualTo(new Pool.Share(140, 36, 40, 10));
        assertThat(pool.shareOf(Priority.SIGNALLING)).isEqualTo(new Pool.Share(0, 140, 0, 40));
        assertThat(GrantSize.forCoverage(20_000, pool, 10).resourceBlocks()).isEqualTo(10);
    }
}
