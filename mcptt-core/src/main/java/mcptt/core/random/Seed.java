package mcptt.core.random;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A point in a tree of independent random values: {@code seed.of("pusher").of("engine-1").stream()}. Because values
 * are found by name and not by order, adding a node or skipping an idle period changes no other draw.
 */
public record Seed(long value) {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    public Seed of(String name) {
        long hash = mix(value, name.length());
        for (int i = 0; i < name.length(); i++) {
            hash = mix(hash, name.charAt(i));
        }
        return new Seed(hash);
    }

    public Seed of(long key) {
        return new Seed(mix(value, key));
    }

    /** A sequence of draws that starts from this seed. */
    public RandomGenerator stream() {
        return new SplittableRandom(value);
    }

    /** This seed's own draw, strictly between 0 and 1. */
    public double uniform() {
        return ((mix(value, 0) >>> 12) + 0.5) * 0x1p-52;
    }

    /** This seed's own draw from 0 to {@code bound - 1}. */
    public int below(int bound) {
        return (int) (uniform() * bound);
    }

    /** This seed's own standard normal draw, by the Box-Muller transform. */
    public double normal() {
        return StrictMath.sqrt(2 * of(1).exponential()) * StrictMath.cos(2 * Math.PI * of(2).uniform());
    }

    /** This seed's own exponential draw, with mean 1. */
    public double exponential() {
        return -StrictMath.log(uniform());
    }

    private static long mix(long hash, long key) {
        return scramble(scramble(hash + GOLDEN_RATIO) + key * GOLDEN_RATIO);
    }

    /** The SplitMix64 finaliser. */
    private static long scramble(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
