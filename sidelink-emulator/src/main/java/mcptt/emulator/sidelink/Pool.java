package mcptt.emulator.sidelink;

import java.util.List;
import java.util.stream.IntStream;
import mcptt.core.net.Priority;
import mcptt.core.random.Seed;

/**
 * The resources of a sidelink period. Subframes count from the period's start.
 *
 * @param controlBlocks how many resource blocks carry control: half of them at each edge of the band
 * @param reservedBlocks how many of the data blocks, and a like share of control, are for urgent packets alone
 */
public record Pool(int periodSubframes, int controlSubframes, int controlBlocks, int dataBlocks, int reservedBlocks) {
    static final int BAND_BLOCKS = 50;
    static final int COPIES = 4;

    /** A UE decides what to send this many subframes before it sends. */
    static final int LEAD_SUBFRAMES = 4;

    private static final int PATTERN_SUBFRAMES = 8;

    /** The patterns of TS 36.213 table 14.1.1.1.1-1 for each k, as masks whose bit 0 is the first subframe. */
    private static final int[][] PATTERNS = IntStream.rangeClosed(0, PATTERN_SUBFRAMES)
            .mapToObj(k -> IntStream.range(0, 1 << PATTERN_SUBFRAMES)
                    .filter(mask -> Integer.bitCount(mask) == k)
                    .toArray())
            .toArray(int[][]::new);

    private static final int[] BY_INDEX =
            IntStream.of(1, 2, 4, 8).flatMap(k -> IntStream.of(PATTERNS[k])).toArray();

    record Resource(int subframe, int resourceBlock) {}

    /** The control resources and the data blocks from which a sender draws. */
    record Share(int firstControl, int controls, int firstBlock, int blocks) {
        int drawControl(Seed draw) {
            return firstControl + draw.below(controls);
        }

        /** Draws the first of a run of resource blocks. */
        int drawBlocks(int count, Seed draw) {
            return firstBlock + draw.below(blocks - count + 1);
        }
    }

    /** The k of the pattern with an index. */
    public static int subframesOfPattern(int index) {
        return Integer.bitCount(BY_INDEX[index]);
    }

    /** The widest grant that every sender can have. */
    public int narrowestShare() {
        return Math.min(
                shareOf(Priority.EMERGENCY).blocks(), shareOf(Priority.VOICE).blocks());
    }

    public int blocksPerPeriod(int k) {
        return (periodSubframes - controlSubframes) / PATTERN_SUBFRAMES * k / COPIES;
    }

    Share shareOf(Priority priority) {
        int all = controlSubframes * controlBlocks / 2;
        int reserved = Math.min(all - 1, (all * reservedBlocks + dataBlocks - 1) / dataBlocks);
        return priority.isUrgent() && reservedBlocks > 0
                ? new Share(all - reserved, reserved, dataBlocks - reservedBlocks, reservedBlocks)
                : new Share(0, all - reserved, 0, dataBlocks - reservedBlocks);
    }

    boolean isControl(long subframe) {
        return Math.floorMod(subframe, periodSubframes) < controlSubframes;
    }

    /** Where the two copies of a control message go, TS 36.213 14.2.1.1. */
    List<Resource> controlResources(int n) {
        int a = n / controlSubframes;
        int secondSubframe = (n + 1 + a % (controlSubframes - 1)) % controlSubframes;
        return List.of(
                new Resource(n % controlSubframes, a),
                new Resource(secondSubframe, BAND_BLOCKS - controlBlocks / 2 + a));
    }

    static int pattern(int index) {
        return BY_INDEX[index];
    }

    /** Draws one of the patterns that use k subframes in eight. */
    static int pattern(int k, Seed draw) {
        return PATTERNS[k][draw.below(PATTERNS[k].length)];
    }

    /** The data subframes that a pattern chooses. Each four in turn carry one transport block. */
    int[] dataSubframes(int pattern) {
        int[] chosen = new int[COPIES * blocksPerPeriod(Integer.bitCount(pattern))];
        for (int offset = 0, found = 0; found < chosen.length; offset++) {
            if (((pattern >> (offset % PATTERN_SUBFRAMES)) & 1) == 1) {
                chosen[found++] = controlSubframes + offset;
            }
        }
        return chosen;
    }
}
