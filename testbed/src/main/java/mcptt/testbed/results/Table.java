package mcptt.testbed.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import mcptt.core.net.PlainText;
import org.jspecify.annotations.Nullable;

/** A CSV file being written. No cell needs quoting: names hold no comma or quote, and other text has them replaced. */
public final class Table {
    /** A table that is not wanted. */
    static final Table NONE = new Table();

    private static final Pattern NUMBER = Pattern.compile("[+-][\\d.]*(E-?\\d+)?");

    private final @Nullable RecordFile file;
    private final BiConsumer<Long, Object[]> onRow;
    private final StringBuilder row = new StringBuilder();

    Table(RecordFile file, String header, BiConsumer<Long, Object[]> onRow) {
        this.onRow = onRow;
        this.file = file;
        file.append((header + "\n").getBytes(UTF_8));
    }

    private Table() {
        this.file = null;
        this.onRow = (nanos, cells) -> {};
    }

    /** Writes a row that starts with a time. */
    void add(long nanos, Object... cells) {
        if (file == null) {
            return;
        }
        onRow.accept(nanos, cells);
        row.setLength(0);
        row.append(seconds(nanos));
        for (Object cell : cells) {
            String text = cell.toString();
            row.append(',')
                    .append(
                            !(cell instanceof String) || isHarmless(text)
                                    ? text
                                    : inert(text.replace(',', ';').replace('"', '\'')));
        }
        file.append(row.append('\n').toString().getBytes(UTF_8));
    }

    /** Keeps a spreadsheet from taking a text for a formula, and a terminal from acting on it. */
    public static String inert(String text) {
        String plain = text.chars().allMatch(c -> c >= ' ' && c <= '~') ? text : PlainText.of(text);
        boolean formula = !plain.isEmpty()
                && "=+-@".indexOf(plain.charAt(0)) >= 0
                && !NUMBER.matcher(plain).matches();
        return formula ? "'" + plain : plain;
    }

    /** Seconds, to the microsecond. */
    static String seconds(long nanos) {
        long micros = Math.abs(nanos / 1000);
        return (nanos <= -1000 ? "-" : "") + micros / 1_000_000 + "."
                + Long.toString(1_000_000 + micros % 1_000_000).substring(1);
    }

    /** A quick test that nearly every cell passes. */
    private static boolean isHarmless(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || c == ',' || c == '"') {
                return false;
            }
        }
        return text.isEmpty() || "=+-@".indexOf(text.charAt(0)) < 0;
    }
}
