package mcptt.emulator.sidelink;

import java.time.Duration;
import java.util.Optional;
import mcptt.emulator.propagation.Fading;

/**
 * The sidelink that all UEs share.
 *
 * @param diversityGainDb added to every SINR, for two receive antennas
 * @param fixedGrant the size of every grant, or empty to size each for coverage
 * @param queueBytes the room for each destination's packets
 */
public record SidelinkSettings(
        double megahertz,
        double powerDbm,
        double noiseFigureDb,
        double diversityGainDb,
        Fading fading,
        Duration period,
        Optional<GrantSize> fixedGrant,
        int queueBytes,
        Duration discoveryPeriod) {}
