package mcptt.emulator.propagation;

import mcptt.core.random.Seed;

/** A model of the mean loss between two antennas. */
public interface Propagation {
    /**
     * The loss in dB, shadowing included, or infinity if nothing gets through.
     *
     * @param link the seed of this pair of antennas, the same in both directions
     */
    double lossDb(Position a, Position b, double megahertz, Seed link);

    /** A plain disc. Within it every signal is equally strong, so only half duplex and collisions lose packets. */
    record Range(double metres) implements Propagation {
        private static final double LOSS_WITHIN_DB = 80;

        @Override
        public double lossDb(Position a, Position b, double megahertz, Seed link) {
            return a.groundDistanceTo(b) <= metres ? LOSS_WITHIN_DB : Double.POSITIVE_INFINITY;
        }
    }

    /** Free space to one metre, and a constant exponent beyond. */
    record LogDistance(double exponent, double shadowingDb) implements Propagation {
        @Override
        public double lossDb(Position a, Position b, double megahertz, Seed link) {
            double atOneMetre = 20 * StrictMath.log10(megahertz) - 27.55;
            return atOneMetre + 10 * exponent * StrictMath.log10(a.distanceTo(b)) + shadowingDb * link.normal();
        }
    }
}
