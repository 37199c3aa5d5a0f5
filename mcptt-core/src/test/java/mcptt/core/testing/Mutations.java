package mcptt.core.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Damaged copies of good input. */
public final class Mutations {
    private Mutations() {}

    /** Every truncation, and then seeded changes to a few octets each. */
    public static List<byte[]> of(byte[] good, int changed) {
        RandomGenerator random = new SplittableRandom(good.length);
        List<byte[]> damaged = new ArrayList<>(IntStream.range(0, good.length)
                .mapToObj(length -> Arrays.copyOf(good, length))
                .toList());
        for (int i = 0; i < changed; i++) {
            byte[] copy = good.clone();
            for (int left = 1 + random.nextInt(3); left > 0; left--) {
                copy[random.nextInt(copy.length)] = (byte) random.nextInt(random.nextBoolean() ? 128 : 256);
            }
            damaged.add(copy);
        }
        return damaged;
    }
}
