package mcptt.emulator.propagation;

import java.time.Duration;
import java.util.Arrays;
import mcptt.core.random.Seed;

/** How a link's power varies around its mean. */
public interface Fading {
    Fading NONE = link -> (subframe, wavelengths) -> 1;

    /** The fades of one link. */
    @FunctionalInterface
    interface Fades {
        /** The factor on the mean power in a subframe, when the two ends have together moved so many wavelengths. */
        double factor(long subframe, double wavelengths);
    }

    Fades of(Seed link);

    /**
     * Block fading: each fade is held for the coherence time, and the next is drawn afresh.
     *
     * @param k the power of the direct ray over that of the scattered ones: 0 is Rayleigh fading, and more is Rician
     */
    static Fading inBlocks(double k, Duration coherence) {
        long subframes = Math.max(1, coherence.toMillis());
        return link -> (subframe, wavelengths) -> {
            Seed draw = link.of(subframe / subframes);
            double scattered = draw.exponential();
            double inPhase = k == 0
                    ? 0
                    : Math.sqrt(scattered)
                            * StrictMath.cos(2 * Math.PI * draw.of("phase").uniform());
            return (k + 2 * Math.sqrt(k) * inPhase + scattered) / (k + 1);
        };
    }

    /**
     * Clarke's model: rays arrive from all around, so the field's correlation is J0(2 pi x) after x wavelengths.
     *
     * @param dopplerHertz what the moving surroundings add, in wavelengths a second
     */
    static Fading continuous(double k, double dopplerHertz) {
        int rays = 32;
        return link -> {
            double[] shifts = new double[rays];
            double[] phases = new double[rays];
            // One ray from each sector of a half circle, since the other half gives the same shifts.
            Arrays.setAll(
                    shifts,
                    ray -> 2
                            * Math.PI
                            * StrictMath.cos(Math.PI * (ray + link.of(ray).uniform()) / rays));
            Arrays.setAll(phases, ray -> 2 * Math.PI * link.of(ray).of("phase").uniform());
            return (subframe, wavelengths) -> {
                double moved = wavelengths + dopplerHertz * (double) subframe / 1000;
                double inPhase = Math.sqrt(k * rays);
                double quadrature = 0;
                for (int ray = 0; ray < rays; ray++) {
                    inPhase += StrictMath.cos(shifts[ray] * moved + phases[ray]);
                    quadrature += StrictMath.sin(shifts[ray] * moved + phases[ray]);
                }
                return (inPhase * inPhase + quadrature * quadrature) / rays / (k + 1);
            };
        };
    }
}
