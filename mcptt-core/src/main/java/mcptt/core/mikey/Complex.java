package mcptt.core.mikey;

import java.math.BigInteger;
import org.bouncycastle.util.BigIntegers;

/** An element of the quadratic extension of SAKKE's field. Those that differ by a real factor stand for the same (RFC 6508 2.1). */
record Complex(Residue real, Residue imaginary) {
    Complex times(Complex other) {
        return new Complex(
                real.times(other.real).minus(imaginary.times(other.imaginary)),
                real.times(other.imaginary).plus(imaginary.times(other.real)));
    }

    Complex squared() {
        return new Complex(
                real.plus(imaginary).times(real.minus(imaginary)),
                real.times(imaginary).twice());
    }

    Complex power(BigInteger exponent) {
        Complex result = this;
        for (int bit = exponent.bitLength() - 2; bit >= 0; bit--) {
            result = exponent.testBit(bit) ? result.squared().times(this) : result.squared();
        }
        return result;
    }

    byte[] octets() {
        return BigIntegers.asUnsignedByteArray(Point.COORDINATE_BYTES, imaginary.over(real));
    }
}
