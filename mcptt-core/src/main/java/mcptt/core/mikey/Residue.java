package mcptt.core.mikey;

import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * A number modulo SAKKE's prime, in Montgomery's form. Its 28-bit limbs leave room to sum products without carrying. It
 * may be negative or some multiples of the prime too large, which the next product mends.
 */
final class Residue {
    private static final int LIMBS = 37;
    private static final int LIMB_BITS = 28;
    private static final long MASK = (1L << LIMB_BITS) - 1;
    private static final BigInteger PRIME = Sakke.SET.getPrime();
    private static final long[] PRIME_LIMBS = limbsOf(PRIME);
    private static final long NEGATED_INVERSE =
            PRIME.negate().modInverse(BigInteger.ONE.shiftLeft(LIMB_BITS)).longValue();

    static final Residue ONE = of(BigInteger.ONE);

    private final long[] limbs;

    /** Carries, up to the top limb, which keeps the sign. */
    private Residue(long[] sums) {
        for (int i = 0; i < LIMBS - 1; i++) {
            sums[i + 1] += sums[i] >> LIMB_BITS;
            sums[i] &= MASK;
        }
        this.limbs = sums;
    }

    static Residue of(BigInteger value) {
        return new Residue(limbsOf(value.shiftLeft(LIMBS * LIMB_BITS).mod(PRIME)));
    }

    Residue plus(Residue other) {
        return plus(other, 1);
    }

    Residue minus(Residue other) {
        return plus(other, -1);
    }

    Residue twice() {
        return plus(this);
    }

    Residue squared() {
        return times(this);
    }

    Residue times(Residue other) {
        long[] sums = new long[LIMBS];
        long[] factor = other.limbs;
        long[] prime = PRIME_LIMBS;
        for (long limb : limbs) {
            long lowest = sums[0] + limb * factor[0];
            long multiple = (lowest * NEGATED_INVERSE) & MASK;
            for (int i = 1; i < LIMBS; i++) {
                sums[i - 1] = sums[i] + limb * factor[i] + multiple * prime[i];
            }
            sums[0] += (lowest + multiple * prime[0]) >> LIMB_BITS;
        }
        return new Residue(sums);
    }

    /** The quotient, as an ordinary number. A divisor of zero is an {@link ArithmeticException}. */
    BigInteger over(Residue divisor) {
        return value().multiply(divisor.value().modInverse(PRIME)).mod(PRIME);
    }

    private Residue plus(Residue other, int sign) {
        long[] sums = new long[LIMBS];
        for (int i = 0; i < LIMBS; i++) {
            sums[i] = limbs[i] + sign * other.limbs[i];
        }
        return new Residue(sums);
    }

    private BigInteger value() {
        BigInteger value = BigInteger.ZERO;
        for (int i = LIMBS - 1; i >= 0; i--) {
            value = value.shiftLeft(LIMB_BITS).add(BigInteger.valueOf(limbs[i]));
        }
        return value;
    }

    private static long[] limbsOf(BigInteger value) {
        return IntStream.range(0, LIMBS)
                .mapToLong(i -> value.shiftRight(i * LIMB_BITS).longValue() & MASK)
                .toArray();
    }
}
