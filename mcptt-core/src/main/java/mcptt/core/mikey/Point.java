package mcptt.core.mikey;

import static org.bouncycastle.util.Arrays.concatenate;

import java.math.BigInteger;
import org.bouncycastle.util.BigIntegers;

/** A point of SAKKE's curve, y² = x³ − 3x. */
record Point(BigInteger x, BigInteger y) {
    static final int COORDINATE_BYTES = 128;
    static final int BYTES = 1 + 2 * COORDINATE_BYTES;

    static Point decode(byte[] octets) {
        if (octets.length != BYTES || octets[0] != 4) {
            throw new IllegalArgumentException("not an uncompressed point");
        }
        Point point = new Point(
                new BigInteger(1, octets, 1, COORDINATE_BYTES),
                new BigInteger(1, octets, 1 + COORDINATE_BYTES, COORDINATE_BYTES));
        if (point.x
                        .pow(3)
                        .subtract(point.x.multiply(BigInteger.valueOf(3)))
                        .subtract(point.y.pow(2))
                        .mod(Sakke.SET.getPrime())
                        .signum()
                != 0) {
            throw new IllegalArgumentException("not a point of the curve");
        }
        return point;
    }

    byte[] encode() {
        return concatenate(
                new byte[] {4},
                BigIntegers.asUnsignedByteArray(COORDINATE_BYTES, x),
                BigIntegers.asUnsignedByteArray(COORDINATE_BYTES, y));
    }

    Point plus(Point other) {
        Walk walk = new Walk(this);
        walk.add(Residue.of(other.x), Residue.of(other.y));
        return walk.place();
    }

    Point times(BigInteger factor) {
        Walk walk = new Walk(this);
        for (int bit = factor.bitLength() - 2; bit >= 0; bit--) {
            walk.redouble();
            if (factor.testBit(bit)) {
                walk.add(walk.startX, walk.startY);
            }
        }
        return walk.place();
    }

    /** The Tate-Lichtenbaum pairing, RFC 6508 3.2. Each line is taken at the other point, up to a real factor. */
    Complex pairedWith(Point other) {
        Residue atX = Residue.of(other.x);
        Residue atY = Residue.of(other.y);
        Complex value = new Complex(Residue.ONE, Residue.of(BigInteger.ZERO));
        Walk walk = new Walk(this);
        BigInteger steps = Sakke.SET.getQ().subtract(BigInteger.ONE);
        for (int bit = steps.bitLength() - 2; bit >= 0; bit--) {
            Residue zz = walk.z.squared();
            Residue across = atX.times(zz).plus(walk.x);
            Residue twoYy = walk.y.squared().twice();
            Residue tangent = walk.redouble();
            value = value.squared()
                    .times(new Complex(
                            tangent.times(across).minus(twoYy), walk.z.times(zz).times(atY)));
            if (steps.testBit(bit)) {
                Residue chord = walk.add(walk.startX, walk.startY);
                value = value.times(new Complex(
                        chord.times(atX.plus(walk.startX)).minus(walk.startY.times(walk.z)), atY.times(walk.z)));
            }
        }
        return value.squared().squared(); // to the power of the cofactor
    }

    /** A moving point in Jacobian coordinates, which need no division. Each step returns its line's slope, times the new z. */
    private static final class Walk {
        final Residue startX;
        final Residue startY;
        Residue x;
        Residue y;
        Residue z = Residue.ONE;

        Walk(Point start) {
            this.startX = Residue.of(start.x);
            this.startY = Residue.of(start.y);
            this.x = startX;
            this.y = startY;
        }

        Residue redouble() {
            Residue zz = z.squared();
            Residue twoYy = y.squared().twice();
            Residue third = x.minus(zz).times(x.plus(zz));
            Residue rise = third.plus(third.twice());
            Residue s = x.times(twoYy).twice();
            z = y.times(z).twice();
            x = rise.squared().minus(s.twice());
            y = rise.times(s.minus(x)).minus(twoYy.squared().twice());
            return rise;
        }

        Residue add(Residue otherX, Residue otherY) {
            Residue zz = z.squared();
            Residue run = otherX.times(zz).minus(x);
            Residue rise = otherY.times(zz.times(z)).minus(y);
            Residue runSquared = run.squared();
            Residue runCubed = runSquared.times(run);
            Residue v = x.times(runSquared);
            z = z.times(run);
            x = rise.squared().minus(runCubed).minus(v.twice());
            y = rise.times(v.minus(x)).minus(y.times(runCubed));
            return rise;
        }

        Point place() {
            Residue zz = z.squared();
            return new Point(x.over(zz), y.over(zz.times(z)));
        }
    }
}
