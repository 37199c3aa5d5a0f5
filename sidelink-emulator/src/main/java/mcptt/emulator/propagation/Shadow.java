package mcptt.emulator.propagation;

import mcptt.core.random.Seed;

/**
 * What chance has put between two antennas.
 *
 * @param normal a standard normal number, which a model scales by its deviation
 * @param sight a uniform number; there is a line of sight if it is below the model's probability
 */
public record Shadow(double normal, double sight) {
    /** As clear as a link is taken ever to be. */
    static final Shadow CLEAREST = new Shadow(-3, 0);

    public static Shadow drawn(Seed link) {
        return new Shadow(link.normal(), link.of("line of sight").uniform());
    }
}
