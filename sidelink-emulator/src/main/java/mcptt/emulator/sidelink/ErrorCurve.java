package mcptt.emulator.sidelink;

import mcptt.core.radio.Decibels;
import mcptt.core.random.Seed;

/** A block error rate of Q((SINR - mean) / deviation), fitted to NIST's AWGN curves. All is in dB. */
record ErrorCurve(double meanDb, double deviationDb) {
    static final ErrorCurve CONTROL = new ErrorCurve(-3.2, 1.16);
    static final ErrorCurve DISCOVERY = new ErrorCurve(1.1, 0.48);

    /** 20 dB. No draw on any curve fails there, so the common case needs no logarithm. */
    private static final double BEYOND_DOUBT = 100;

    /** A uniform draw exceeds Q(z) exactly as often as a normal draw lies below z, so Q is never computed. */
    boolean decodes(double linearSinr, Seed draw) {
        return linearSinr > BEYOND_DOUBT || Decibels.of(linearSinr) > meanDb + deviationDb * draw.normal();
    }

    double sinrForOnePercentLossDb() {
        return meanDb + 2.33 * deviationDb;
    }
}
