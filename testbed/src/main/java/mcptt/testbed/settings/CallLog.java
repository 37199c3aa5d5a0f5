package mcptt.testbed.settings;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a CSV file of presses, as spreadsheets save it, into settings that each know their line in the file. */
public final class CallLog {
    private static final Map<String, String> KEYS = Map.of("time_s", "at", "duration_s", "hold", "ue", "ue");
    private static final List<String> TIMES = List.of("time_s", "duration_s");
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private final String source;
    private final List<String> header;
    private final Map<Character, String> decimalMarks = new HashMap<>();

    private CallLog(String source, List<String> header) {
        this.source = source;
        this.header = header;
    }

    /** Returns a pusher's settings with the presses of its log in the place of the log's name. */
    public static Setting inline(Setting pusher) {
        if (pusher.find("log")
                .filter(log -> !log.text().isEmpty() && !log.isEmpty())
                .isEmpty()) {
            return pusher;
        }
        String file = pusher.get("log").text();
        return pusher.without("log")
                .with(
                        "presses",
                        Setting.list(
                                file,
                                Setting.childPath(pusher.path(), "presses"),
                                read(Yaml.textOf(Path.of(file)), file)));
    }

    /** The header is the first line that names both times, and shows the separator. Other columns are ignored. */
    public static List<Setting> read(String text, String source) {
        List<String> lines = text.replace("\uFEFF", "").lines().toList();
        for (int line = 0; line < lines.size(); line++) {
            for (char separator : SEPARATORS) {
                List<String> names = Stream.of(lines.get(line).split(Pattern.quote(String.valueOf(separator)), -1))
                        .map(name -> plain(name.replace("\"", ""))
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[ -]", "_"))
                        .toList();
                if (names.containsAll(TIMES)) {
                    return new CallLog(source, names)
                            .presses(String.join("\n", lines.subList(line + 1, lines.size())), separator, line + 1);
                }
            }
        }
        throw new BadInputException(
                source + ":1: expected a header with the columns time_s and duration_s, and perhaps ue");
    }

    private List<Setting> presses(String rows, char separator, int headerLine) {
        KEYS.keySet().stream()
                .filter(key -> header.indexOf(key) != header.lastIndexOf(key))
                .findFirst()
                .ifPresent(key -> {
                    throw new BadInputException(source + ":" + headerLine + ": the column " + key + " is there twice");
                });
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .get();
        List<Setting> presses = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(rows, format)) {
            for (CSVRecord row : parser) {
                List<String> cells = row.stream().map(CallLog::plain).toList();
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    presses.add(press(cells, source + ":" + (headerLine + parser.getCurrentLineNumber())));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    source + ": a quote after line " + headerLine + " is not closed, or has text behind it");
        }
        return presses;
    }

    private Setting press(List<String> cells, String origin) {
        int needed = 1
                + KEYS.keySet().stream()
                        .filter(TIMES::contains)
                        .mapToInt(header::indexOf)
                        .max()
                        .orElseThrow();
        if (cells.size() < needed || cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInputException(origin + ": expected " + header.size() + " cells, but found " + cells.size()
                    + (cells.size() > header.size() ? "; a decimal comma needs quotes, or another separator" : ""));
        }
        Map<String, Setting> fields = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(cells.size(), header.size()); i++) {
            String column = header.get(i);
            String value = TIMES.contains(column) ? seconds(cells.get(i), origin + ": " + column) : cells.get(i);
            if (KEYS.containsKey(column) && !value.isEmpty()) {
                fields.put(KEYS.get(column), Setting.scalar(origin, column, JsonNodeFactory.instance.textNode(value)));
            }
        }
        return Setting.map(origin, "", fields);
    }

    /** Either mark may be the decimal one. A file that has both uses one of them for thousands, and we do not guess which. */
    private String seconds(String cell, String origin) {
        Stream.of('.', ',')
                .filter(mark -> cell.indexOf(mark) >= 0)
                .forEach(mark -> decimalMarks.putIfAbsent(mark, cell));
        if (decimalMarks.size() > 1) {
            throw new BadInputException(origin + ": '" + decimalMarks.get('.') + "' has a point and '"
                    + decimalMarks.get(',') + "' a comma; expected one decimal mark, and none for thousands");
        }
        String number = cell.replace(',', '.').replaceFirst(" ?s$", "");
        String time = (number.matches("\\d+(\\.\\d*)?[eE][+-]?\\d{1,2}")
                        ? new BigDecimal(number).stripTrailingZeros().toPlainString()
                        : number)
                + "s";
        if (!time.matches("[\\d.+]+s") || Quantities.duration(time).isEmpty()) {
            throw new BadInputException(origin + ": expected a number of seconds, but found '" + cell + "'");
        }
        return time;
    }

    private static String plain(String cell) {
        return cell.replaceAll("^\\h+|\\h+$", "");
    }
}
