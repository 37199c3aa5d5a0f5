package mcptt.testbed.settings;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a CSV file of presses into settings, each of which knows its line in the file. */
public final class CallLog {
    private static final Map<String, String> KEYS = Map.of("time_s", "at", "duration_s", "hold", "ue", "ue");

    private CallLog() {}

    /** Returns a pusher's settings with the presses of its log in the place of the log's name. Other columns are ignored. */
    public static Setting inline(Setting pusher) {
        if (pusher.find("log")
                .filter(log -> !log.text().isEmpty() && !log.isEmpty())
                .isEmpty()) {
            return pusher;
        }
        Path file = Path.of(pusher.get("log").text());
        List<String> lines = Yaml.textOf(file).replace("\uFEFF", "").lines().toList();
        List<String> header = cells(lines.isEmpty() ? "" : lines.get(0));
        if (!header.containsAll(List.of("time_s", "duration_s"))) {
            throw new BadInputException(
                    file + ":1: expected a header with the columns time_s and duration_s, and perhaps ue");
        }
        List<Setting> presses = new ArrayList<>();
        for (int line = 1; line < lines.size(); line++) {
            if (!lines.get(line).isBlank()) {
                presses.add(press(header, cells(lines.get(line)), file + ":" + (line + 1)));
            }
        }
        return pusher.without("log")
                .with("presses", Setting.list(file.toString(), Setting.childPath(pusher.path(), "presses"), presses));
    }

    private static Setting press(List<String> header, List<String> cells, String origin) {
        if (cells.size() != header.size()) {
            throw new BadInputException(origin + ": expected " + header.size() + " cells, but found " + cells.size());
        }
        Map<String, Setting> fields = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String column = header.get(i);
            String cell = cells.get(i);
            if (column.endsWith("_s")
                    && KEYS.containsKey(column)
                    && Quantities.duration(cell + "s").isEmpty()) {
                throw new BadInputException(
                        origin + ": " + column + ": expected a number of seconds, but found '" + cell + "'");
            }
            if (KEYS.containsKey(column) && !cell.isEmpty()) {
                fields.put(
                        KEYS.get(column),
                        Setting.scalar(
                                origin,
                                column,
                                JsonNodeFactory.instance.textNode(column.endsWith("_s") ? cell + "s" : cell)));
            }
        }
        return Setting.map(origin, "", fields);
    }

    /** Splits at the commas that are outside quotes. */
    private static List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == ',' && !quoted)) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            } else {
                cell.append(line.charAt(i));
            }
        }
        return cells;
    }
}
