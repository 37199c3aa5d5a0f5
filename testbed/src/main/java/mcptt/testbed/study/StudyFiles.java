package mcptt.testbed.study;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.report.ReportPage;
import mcptt.testbed.settings.BadInputException;

/** A study's folder, with its results.csv and its report.html. */
public record StudyFiles(Path folder) {
    /** Makes the folder and clears it of an earlier study's files, so that a mistake shows before the work is done. */
    public static StudyFiles prepare(Path folder) {
        StudyFiles files = new StudyFiles(folder);
        try {
            Files.createDirectories(folder);
            Files.deleteIfExists(files.report());
            Files.writeString(files.results(), "");
        } catch (IOException e) {
            throw BadInputException.of("cannot write results to " + folder, e);
        }
        return files;
    }

    /**
     * Writes both files, and prints the table.
     *
     * @param table the header and then the rows
     * @param script the one that draws the report from its content
     */
    public void write(List<List<String>> table, String script, ObjectNode content, PrintStream out) {
        Conclusion.write(
                results(),
                table.stream().map(row -> String.join(",", row) + "\n").collect(joining()));
        ArrayNode rows = content.putArray("table");
        table.forEach(row -> row.forEach(rows.addArray()::add));
        Conclusion.write(report(), ReportPage.fill("study", script, content));
        for (List<String> row : table) {
            out.println(IntStream.range(0, row.size())
                    .mapToObj(column -> {
                        int width = table.stream()
                                .mapToInt(each -> each.get(column).length())
                                .max()
                                .orElseThrow();
                        return ("%" + (column == 0 ? "-" : "") + width + "s").formatted(row.get(column));
                    })
                    .collect(joining("  ")));
        }
        out.println("Report: " + report());
    }

    /** A cell with the mean of the values that are numbers, or an empty one if none is. */
    public static String mean(DoubleStream values) {
        return values.filter(Double::isFinite).average().stream()
                .mapToObj(mean -> String.format(Locale.ROOT, "%.4f", mean))
                .collect(joining());
    }

    private Path results() {
        return folder.resolve("results.csv");
    }

    private Path report() {
        return folder.resolve("report.html");
    }
}
