package mcptt.emulator.propagation;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log10;
import static java.util.Objects.requireNonNull;

import java.util.List;

/** The UE-to-UE models of 3GPP TR 36.843 A.2.1.2, for the 700 MHz band and antennas 1.5 m high. */
public record Tr36843(List<Building> buildings) implements Propagation {
    private static final double HEIGHT = 1.5;
    private static final double EFFECTIVE_HEIGHTS_MULTIPLIED = 0.5 * 0.8;
    private static final double OUTDOOR_SHADOWING_DB = 7;

    @Override
    public double lossDb(Position a, Position b, double megahertz, Shadow drawn) {
        double gigahertz = megahertz / 1000;
        double metres = a.distanceTo(b);
        double sight = drawn.sight();
        double shadow = drawn.normal();
        Building aIn = Building.around(a, buildings).orElse(null);
        Building bIn = Building.around(b, buildings).orElse(null);
        if (aIn == null && bIn == null) {
            return outdoor(metres, gigahertz, sight < outdoorSightProbability(metres)) + OUTDOOR_SHADOWING_DB * shadow;
        }
        if (aIn == null || bIn == null) {
            double loss = aIn != null
                    ? outdoorToIndoor(b, a, aIn, gigahertz, sight)
                    : outdoorToIndoor(a, b, requireNonNull(bIn), gigahertz, sight);
            return loss + OUTDOOR_SHADOWING_DB * shadow;
        }
        double logKm = log10(metres / 1000);
        double band = 20 * log10(gigahertz / 2);
        if (!aIn.equals(bIn)) {
            return Math.max(131.1 + 42.8 * logKm, 147.4 + 43.3 * logKm) + band + 10 * shadow;
        }
        return sight < indoorSightProbability(metres)
                ? 89.5 + 16.9 * logKm + band + 3 * shadow
                : 147.5 + 43.3 * logKm + band + 4 * shadow;
    }

    static double outdoor(double metres, double gigahertz, boolean inSight) {
        return Math.max(
                freeSpace(metres, gigahertz),
                inSight ? lineOfSight(metres, gigahertz) : noLineOfSight(metres, gigahertz) - 5);
    }

    private static double outdoorToIndoor(
            Position outside, Position inside, Building building, double gigahertz, double sight) {
        Position wall = building.nearestWall(inside);
        double depth = wall.groundDistanceTo(inside);
        double metres = outside.distanceTo(wall) + depth;
        boolean inSight = sight < outdoorSightProbability(metres);
        double path = inSight ? lineOfSight(metres, gigahertz) : noLineOfSight(metres, gigahertz) + 5;
        return Math.max(freeSpace(metres, gigahertz), path) + 20 + 0.5 * depth - (inSight ? 0 : 0.8 * HEIGHT);
    }

    private static double freeSpace(double metres, double gigahertz) {
        return 20 * log10(metres) + 46.6 + 20 * log10(gigahertz / 5);
    }

    private static double lineOfSight(double metres, double gigahertz) {
        return metres <= 4 * EFFECTIVE_HEIGHTS_MULTIPLIED * gigahertz / 0.3
                ? 22.7 * log10(metres) + 27 + 20 * log10(gigahertz)
                : 40 * log10(metres) + 7.56 - 17.3 * log10(EFFECTIVE_HEIGHTS_MULTIPLIED) + 2.7 * log10(gigahertz);
    }

    private static double noLineOfSight(double metres, double gigahertz) {
        return (44.9 - 6.55 * log10(HEIGHT)) * log10(metres) + 5.83 * log10(HEIGHT) + 16.33 + 26.16 * log10(gigahertz);
    }

    private static double outdoorSightProbability(double metres) {
        return Math.min(18 / metres, 1) * (1 - exp(-metres / 36)) + exp(-metres / 36);
    }

    private static double indoorSightProbability(double metres) {
        return metres <= 18 ? 1 : metres < 37 ? exp(-(metres - 18) / 27) : 0.5;
    }
}
