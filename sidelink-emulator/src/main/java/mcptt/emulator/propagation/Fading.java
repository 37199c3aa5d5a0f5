package mcptt.emulator.propagation;

import java.time.Duration;
import mcptt.core.random.Seed;

/** How a link's power varies around its mean. */
public interface Fading {
    Fading NONE = (link, subframe) -> 1;

    /** The factor on the link's mean power in a subframe. */
    double factor(Seed link, long subframe);

    /** Rayleigh block fading: a unit-mean exponential, held for the coherence time. */
    static Fading rayleigh(Duration coherence) {
        long subframes = Math.max(1, coherence.toMillis());
        return (link, subframe) -> link.of(subframe / subframes).exponential();
    }
}
