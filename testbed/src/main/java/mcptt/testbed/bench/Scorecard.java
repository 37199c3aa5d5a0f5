package mcptt.testbed.bench;

import java.io.PrintStream;

/** Prints each figure as soon as it is known. */
record Scorecard(PrintStream out) {
    void heading(String text) {
        out.println("\n" + text);
    }

    void figure(String name, Samples samples, String unit) {
        line(name, samples.text() + " " + unit, "");
    }

    void against(String name, Samples samples, String unit, double most) {
        line(name, samples.text() + " " + unit, verdict(samples.median(), most));
    }

    void ratio(String name, double ratio, double most) {
        line(name, Samples.round(ratio), verdict(ratio, most));
    }

    void absent(String name, String why) {
        line(name, "not measured: " + why, "");
    }

    private static String verdict(double value, double most) {
        return (value <= most ? "met" : "MISSED") + ": at most " + Samples.round(most);
    }

    private void line(String name, String value, String verdict) {
        out.println("  %-38s %-30s %s".formatted(name, value, verdict).stripTrailing());
    }
}
