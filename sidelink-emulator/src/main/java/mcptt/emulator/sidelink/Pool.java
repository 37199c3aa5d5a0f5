package mcptt.emulator.sidelink;

import java.util.List;
import java.util.stream.IntStream;
import mcptt.core.random.Seed;

/** The resources of a sidelink period. Subframes count from the period's start. */
final class Pool {
    static final int RESOURCE_BLOCKS = 50;
    static final int CONTROL_SUBFRAMES = 8;
    static final int COPIES = 4;

    /** A UE decides what to send this many subframes before it sends. */
    static final int LEAD_SUBFRAMES = 4;

    private static final int CONTROL_BLOCKS = 44;
    static final int CONTROL_RESOURCES = CONTROL_SUBFRAMES * CONTROL_BLOCKS / 2;

    private static final int PATTERN_SUBFRAMES = 8;

    /** The patterns of TS 36.213 table 14.1.1.1.1-1 for each k, as masks whose bit 0 is the first subframe. */
    private static final int[][] PATTERNS = IntStream.rangeClosed(0, PATTERN_SUBFRAMES)
            .mapToObj(k -> IntStream.range(0, 1 << PATTERN_SUBFRAMES)
                    .filter(mask -> Integer.bitCount(mask) == k)
                    .toArray())
            .toArray(int[][]::new);

    record Resource(int subframe, int resourceBlock) {}

    private Pool() {}

    /** Where the two copies of a control message go, TS 36.213 14.2.1.1. */
    static List<Resource> controlResources(int n) {
        int a = n / CONTROL_SUBFRAMES;
        int secondSubframe = (n + 1 + a % (CONTROL_SUBFRAMES - 1)) % CONTROL_SUBFRAMES;
        // The pool's blocks are the lowest 22 and the highest 22 of the band.
        return List.of(
                new Resource(n % CONTROL_SUBFRAMES, a),
                new Resource(secondSubframe, RESOURCE_BLOCKS - CONTROL_BLOCKS / 2 + a));
    }

    /** Draws one of the patterns that use k subframes in eight. */
    static int pattern(int k, Seed draw) {
        return PATTERNS[k][draw.below(PATTERNS[k].length)];
    }

    /** Draws the first of a run of resource blocks. */
    static int firstResourceBlock(int count, Seed draw) {
        return draw.below(RESOURCE_BLOCKS - count + 1);
    }

    /** The data subframes that a pattern chooses. Each four in turn carry one transport block. */
    static int[] dataSubframes(int pattern, int periodSubframes) {
        int[] chosen = new int[COPIES * blocksPerPeriod(Integer.bitCount(pattern), periodSubframes)];
        for (int offset = 0, found = 0; found < chosen.length; offset++) {
            if (((pattern >> (offset % PATTERN_SUBFRAMES)) & 1) == 1) {
                chosen[found++] = CONTROL_SUBFRAMES + offset;
            }
        }
        return chosen;
    }

    static int blocksPerPeriod(int k, int periodSubframes) {
        return (periodSubframes - CONTROL_SUBFRAMES) / PATTERN_SUBFRAMES * k / COPIES;
    }
}
