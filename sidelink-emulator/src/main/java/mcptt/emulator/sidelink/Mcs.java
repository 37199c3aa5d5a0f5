package mcptt.emulator.sidelink;

import java.util.List;
import java.util.stream.DoubleStream;

/** The modulation and coding schemes on offer: block sizes from TS 36.213 table 7.1.7.2.1-1, and error curves. */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are private and never written.
public enum Mcs {
    // Bits in 1, 2, 3, 4, 6, 10, 25 and 50 resource blocks; the curve's mean after 1 to 4 copies; its deviation.
    MCS_0(new int[] {16, 32, 56, 88, 152, 256, 680, 1384}, new double[] {-6.6, -9.6, -11.3, -12.6}, 0.7),
    MCS_4(new int[] {56, 120, 208, 256, 408, 696, 1800, 3624}, new double[] {-2.5, -5.5, -7.3, -8.5}, 0.5),
    MCS_8(new int[] {120, 256, 392, 536, 808, 1384, 3496, 6968}, new double[] {1.1, -2.4, -4.2, -5.5}, 0.35),
    MCS_10(new int[] {144, 328, 504, 680, 1032, 1736, 4392, 8760}, new double[] {2.6, -1.4, -3.2, -4.5}, 0.3),
    MCS_16(new int[] {280, 600, 904, 1224, 1800, 3112, 7736, 15264}, new double[] {7.6, 3.3, 1.6, 0.4}, 0.2),
    MCS_20(new int[] {408, 840, 1288, 1736, 2600, 4264, 10680, 21384}, new double[] {10.8, 5.2, 3.3, 1.9}, 0.2);

    static final List<Integer> WIDTHS = List.of(1, 2, 3, 4, 6, 10, 25, 50);

    private final int[] bits;
    private final List<ErrorCurve> curves;

    Mcs(int[] bits, double[] meansDb, double deviationDb) {
        this.bits = bits;
        this.curves = DoubleStream.of(meansDb)
                .mapToObj(mean -> new ErrorCurve(mean, deviationDb))
                .toList();
    }

    public static Mcs of(int index) {
        return valueOf("MCS_" + index);
    }

    int blockBytes(int resourceBlocks) {
        return bits[WIDTHS.indexOf(resourceBlocks)] / 8;
    }

    ErrorCurve after(int copiesHeard) {
        return curves.get(copiesHeard - 1);
    }
}
