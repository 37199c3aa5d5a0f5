package mcptt.emulator.propagation;

/** The Okumura-Hata model. The higher antenna is taken for the base station's, and no loss is below free space's. */
public record Hata(Terrain terrain, double shadowingDb) implements Propagation {
    public enum Terrain {
        URBAN,
        SUBURBAN,
        RURAL
    }

    @Override
    public double lossDb(Position a, Position b, double megahertz, Shadow shadow) {
        double logF = StrictMath.log10(megahertz);
        double logBase = StrictMath.log10(Math.max(a.height(), b.height()));
        double mobile = Math.min(a.height(), b.height());
        double logKm = StrictMath.log10(Math.max(1, a.groundDistanceTo(b)) / 1000);
        double base = 69.55 + 26.16 * logF - 13.82 * logBase + (44.9 - 6.55 * logBase) * logKm;
        double gain = switch (terrain) {
            case URBAN -> 3.2 * square(StrictMath.log10(11.75 * mobile)) - 4.97;
            case SUBURBAN -> 2 * square(StrictMath.log10(megahertz / 28)) + 5.4;
            case RURAL ->
                (1.1 * logF - 0.7) * mobile - (1.56 * logF - 0.8) + 4.78 * square(logF) - 18.33 * logF + 40.94;
        };
        return Math.max(base - gain, 32.45 + 20 * logF + 20 * logKm) + shadowingDb * shadow.normal();
    }

    private static double square(double x) {
        return x * x;
    }
}
