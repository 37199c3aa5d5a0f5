package mcptt.core.radio;

/** Converts between decibels and ratios, and so between dBm and milliwatts, alike on every machine. */
public final class Decibels {
    private Decibels() {}

    public static double toLinear(double decibels) {
        return StrictMath.pow(10, decibels / 10);
    }

    public static double of(double ratio) {
        return 10 * StrictMath.log10(ratio);
    }
}
