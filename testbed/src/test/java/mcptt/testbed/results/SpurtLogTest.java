package mcptt.testbed.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpurtLogTest {
    @TempDir
    Path folder;

    private List<String> rowsAfter(Consumer<SpurtLog> reports) throws IOException {
        try (RecordFile file = new RecordFile(folder.resolve("spurts"))) {
            SpurtLog log =
                    new SpurtLog(new Table(file, "header", (nanos, cells) -> {}), Map.of("g", List.of("a", "b")));
            reports.accept(log);
            log.writeSettledBy(Long.MAX_VALUE);
        }
        return Files.readAllLines(folder.resolve("spurts")).stream().skip(1).toList();
    }

    @Test
    void framesCountOnceAndTowardsTheirOwnSpurtAcrossAWrap() throws IOException {
        List<String> rows = rowsAfter(log -> {
            log.started(1_000_000, "a", "g", "", 7, 65_535);
            List.of(1, 2, 3).forEach(frame -> log.sent(1_000_000, 7));
            log.started(2_000_000, "a", "g", "", 7, 2);
            log.sent(2_000_000, 7);
            List.of(0, 0, 1).forEach(sequence -> log.heard(5_000_000, "b", 7, sequence));
            log.heard(9_000_000, "b", 7, 2);
        });

        assertThat(rows).containsExactly("0.001000,a,b,g,3,2,0.004000", "0.002000,a,b,g,1,1,0.007000");
    }

    @Test
    void framesThatAKilledTalkerNeverReportedStillCountAsSent() throws IOException {
        List<String> rows = rowsAfter(log -> {
            log.started(0, "a", "g", "", 7, 100);
            log.sent(0, 7);
            List.of(100, 101, 103).forEach(sequence -> log.heard(1_000, "b", 7, sequence));
        });

        assertThat(rows).containsExactly("0.000000,a,b,g,4,3,0.000001");
    }
}
