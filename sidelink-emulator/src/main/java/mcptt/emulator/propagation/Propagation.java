package mcptt.emulator.propagation;

/** A model of the mean loss between two antennas. */
public interface Propagation {
    /** The loss in dB, shadowing included, or infinity if nothing gets through. */
    double lossDb(Position a, Position b, double megahertz, Shadow shadow);

    /** The distance beyond which even the clearest link outdoors loses more than so much. */
    default double horizonMetres(double lossDb, double height, double megahertz) {
        double clearOfBuildings = 1e8;
        Position here = new Position(0, clearOfBuildings, height);
        double within = 0;
        double beyond = 1e7;
        while (beyond - within > 1) {
            double middle = (within + beyond) / 2;
            if (lossDb(here, here.movedTo(middle, clearOfBuildings), megahertz, Shadow.CLEAREST) > lossDb) {
                beyond = middle;
            } else {
                within = middle;
            }
        }
        return beyond;
    }

    /** A plain disc. Within it every signal is equally strong, so only half duplex and collisions lose packets. */
    record Range(double metres) implements Propagation {
        private static final double LOSS_WITHIN_DB = 80;

        @Override
        public double lossDb(Position a, Position b, double megahertz, Shadow shadow) {
            return a.groundDistanceTo(b) <= metres ? LOSS_WITHIN_DB : Double.POSITIVE_INFINITY;
        }
    }

    /** Free space to one metre, and a constant exponent beyond. */
    record LogDistance(double exponent, double shadowingDb) implements Propagation {
        @Override
        public double lossDb(Position a, Position b, double megahertz, Shadow shadow) {
            double atOneMetre = 20 * StrictMath.log10(megahertz) - 27.55;
            return atOneMetre + 10 * exponent * StrictMath.log10(a.distanceTo(b)) + shadowingDb * shadow.normal();
        }
    }
}
