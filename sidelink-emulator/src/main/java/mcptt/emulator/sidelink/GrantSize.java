package mcptt.emulator.sidelink;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import mcptt.core.radio.Decibels;

/** How much a UE takes of a period: k subframes in each eight, so many resource blocks, and a coding. */
public record GrantSize(int k, int resourceBlocks, Mcs mcs) {
    /** What each transport block spends on its own header. */
    static final int BLOCK_HEADER_BYTES = 2;

    /** Every size, from the one that reaches furthest. Among equals the one with more subframes comes first. */
    private static final List<GrantSize> BY_REACH = Stream.of(4, 2, 1)
            .flatMap(k -> Mcs.WIDTHS.stream()
                    .flatMap(width -> Stream.of(Mcs.values()).map(mcs -> new GrantSize(k, width, mcs))))
            .sorted(Comparator.comparingDouble(GrantSize::powerNeededDb))
            .toList();

    /** The size that reaches furthest of those that carry all the bytes in one period, or else the largest. */
    static GrantSize forCoverage(int queuedBytes, Pool pool, int widest) {
        for (GrantSize size : BY_REACH) {
            if (size.resourceBlocks <= widest && size.payloadBytes() * pool.blocksPerPeriod(size.k) >= queuedBytes) {
                return size;
            }
        }
        return new GrantSize(
                4, Mcs.WIDTHS.stream().filter(width -> width <= widest).reduce(1, Math::max), Mcs.MCS_20);
    }

    /** The room in one transport block. */
    public int payloadBytes() {
        return mcs.blockBytes(resourceBlocks) - BLOCK_HEADER_BYTES;
    }

    private double powerNeededDb() {
        return Decibels.of(resourceBlocks) + mcs.after(Pool.COPIES).sinrForOnePercentLossDb();
    }
}
