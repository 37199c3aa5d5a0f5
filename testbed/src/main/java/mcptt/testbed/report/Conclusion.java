package mcptt.testbed.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.scenario.Scenario;

/** Ends a run, whole or cut short: writes summary.json and report.html, and prints the KPIs. */
public final class Conclusion {
    /** No group can have this name. */
    private static final String WHOLE_RUN = "(all)";

    private Conclusion() {}

    /** Concludes from the CSV files alone, for a real-time run whose emulator was killed. */
    public static void salvage(Scenario scenario, Path folder, PrintStream out) {
        long reached = Math.min(RunData.lastNanosIn(folder), scenario.duration().toNanos());
        write(scenario, new RunFacts(false, reached, OptionalLong.empty(), Optional.empty()), folder, out);
    }

    public static void write(Scenario scenario, RunFacts facts, Path folder, PrintStream out) {
        RunData data = RunData.read(folder);
        ObjectNode summary = Summary.of(scenario, facts, data);
        write(ResultFile.SUMMARY.in(folder), summary.toPrettyString() + "\n");
        Explanations explanations = Explanations.of(scenario, data.presses(), folder, facts.virtualTime());
        write(ResultFile.ACCESS_PARTS.in(folder), explanations.toCsv());
        write(ResultFile.REPORT.in(folder), ReportPage.of(scenario, summary, data, explanations, folder));

        out.println();
        if (!facts.completed(scenario)) {
            out.println("The run was cut short. These results reach " + summary.get("reached_s") + " s.");
        }
        out.println(KpiTable.of(summary));
        facts.lateness()
                .filter(lateness -> !facts.virtualTime())
                .ifPresent(lateness -> out.printf(
                        Locale.ROOT,
                        "Host lateness: p50 %.2f ms, p99 %.2f ms, max %.2f ms%n",
                        lateness.p50(),
                        lateness.p99(),
                        lateness.max()));
        out.println("Report: " + ResultFile.REPORT.in(folder));
    }

    /** The KPIs by group, as summary.json has them, and the sidelink's transmissions as those of a group apart. */
    public static JsonNode kpis(Scenario scenario, RunFacts facts, Path folder) {
        ObjectNode kpis = Summary.of(scenario, facts, RunData.read(folder)).withObjectProperty("groups");
        facts.sidelinkTransmissions()
                .ifPresent(count -> kpis.putObject(WHOLE_RUN).put("sidelink_transmissions", count));
        return kpis;
    }

    public static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }
}
