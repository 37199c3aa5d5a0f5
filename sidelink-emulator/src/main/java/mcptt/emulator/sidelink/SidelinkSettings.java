package mcptt.emulator.sidelink;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import mcptt.emulator.propagation.Fading;

/**
 * The sidelink that all UEs share.
 *
 * @param diversityGainDb added to every SINR, for two receive antennas
 * @param fixedGrant the size of every grant, or empty to size each for coverage
 * @param fixedPattern the index of the subframe pattern of every grant, or empty to draw it
 * @param priorities whether packets are served by their priority
 * @param queueBytes the room for each destination's packets of one priority
 */
public record SidelinkSettings(
        double megahertz,
        double noiseFigureDb,
        double diversityGainDb,
        Fading fading,
        Pool pool,
        Optional<GrantSize> fixedGrant,
        OptionalInt fixedPattern,
        boolean priorities,
        int queueBytes,
        DiscoveryPool discovery) {
    /** Each resource is a pair of resource blocks in one subframe. */
    public record DiscoveryPool(Duration period, int subframes, int blockPairs) {}
}
