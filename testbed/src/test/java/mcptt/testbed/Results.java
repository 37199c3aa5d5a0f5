package mcptt.testbed;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run's result files, for tests to read. */
public record Results(Path folder) {
    public JsonNode summary() {
        try {
            return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A figure of a group, such as {@code access_time_ms/p50}. */
    public double figure(String group, String path) {
        JsonNode figure = summary().get("groups").get(group).at("/" + path);
        assertThat(figure.isNumber()).as(group + " has " + path).isTrue();
        return figure.asDouble();
    }

    /** The rows of a CSV file, by column name. */
    public List<Map<String, String>> rows(String file) {
        try {
            List<String> lines = Files.readAllLines(folder.resolve(file));
            String[] columns = lines.get(0).split(",", -1);
            return lines.stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .peek(cells -> assertThat(cells).hasSameSizeAs(columns))
                    .map(cells -> IntStream.range(0, cells.length)
                            .boxed()
                            .collect(Collectors.toMap(i -> columns[i], i -> cells[i])))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each row of a file as some of its cells, joined by spaces. */
    public List<String> cells(String file, String... columns) {
        return rows(file).stream()
                .map(row -> Stream.of(columns).map(row::get).collect(joining(" ")))
                .toList();
    }
}
