package mcptt.testbed.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The repeats of one measurement. */
record Samples(List<Double> values) {
    Samples() {
        this(new ArrayList<>());
    }

    void add(double value) {
        values.add(value);
    }

    double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** The median and the range. */
    String text() {
        return round(median())
                + (values.size() == 1
                        ? ""
                        : " (" + round(Collections.min(values)) + " to " + round(Collections.max(values)) + ")");
    }

    static String round(double value) {
        return new BigDecimal(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
