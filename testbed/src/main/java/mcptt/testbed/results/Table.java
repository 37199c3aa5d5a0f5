package mcptt.testbed.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A CSV file being written. No cell needs quoting: names hold no comma or quote, and other text has them replaced. */
final class Table {
    /** A table that is not wanted. */
    static final Table NONE = new Table();

    private final @Nullable RecordFile file;
    private final StringBuilder row = new StringBuilder();

    Table(RecordFile file, String header) {
        this.file = file;
        file.append((header + "\n").getBytes(UTF_8));
    }

    private Table() {
        this.file = null;
    }

    /** Writes a row that starts with a time. */
    void add(long nanos, Object... cells) {
        if (file == null) {
            return;
        }
        row.setLength(0);
        row.append(seconds(nanos));
        for (Object cell : cells) {
            row.append(',')
                    .append(cell.toString().replace(',', ';').replace('"', '\'').replace('\n', ' '));
        }
        file.append(row.append('\n').toString().getBytes(UTF_8));
    }

    /** Seconds, to the microsecond. */
    static String seconds(long nanos) {
        return BigDecimal.valueOf(nanos / 1000, 6).toPlainString();
    }
}
