package mcptt.testbed.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;
import mcptt.testbed.results.ResultFile;

/** A run's CSV files, read back. Since the KPIs come from these, they can be had even if the emulator was killed. */
record RunData(List<Press> presses, List<Hearing> hearings, SortedMap<String, Long> dropsByReason) {
    /** A row of access-time.csv. */
    record Press(double seconds, String ue, String group, AccessResult result, double latencySeconds) {
        long startMicros() {
            return Math.round(1e6 * seconds);
        }

        long endMicros() {
            return startMicros() + Math.round(1e6 * latencySeconds);
        }
    }

    /** A row of talk-spurts.csv. The delay is NaN if nothing was heard. */
    record Hearing(
            double seconds,
            String talker,
            String listener,
            String group,
            int framesSent,
            int framesHeard,
            double mouthToEarSeconds) {}

    static RunData read(Path folder) {
        return new RunData(
                read(
                        ResultFile.ACCESS_TIME.in(folder),
                        rows -> rows.map(RunData::press).toList()),
                read(
                        ResultFile.TALK_SPURTS.in(folder),
                        rows -> rows.map(RunData::hearing).toList()),
                read(
                        ResultFile.DROPS.in(folder),
                        rows -> rows.collect(
                                Collectors.groupingBy(row -> row[3], TreeMap::new, Collectors.counting()))));
    }

    /** When the last state change was recorded. */
    static long lastNanosIn(Path folder) {
        return read(
                ResultFile.STATES.in(folder),
                rows -> rows.mapToLong(row -> Math.round(Clock.SECOND * Double.parseDouble(row[0])))
                        .max()
                        .orElse(0));
    }

    RunData of(String group) {
        return new RunData(
                presses.stream().filter(press -> press.group.equals(group)).toList(),
                hearings.stream().filter(hearing -> hearing.group.equals(group)).toList(),
                new TreeMap<>());
    }

    long count(AccessResult result) {
        return presses.stream().filter(press -> press.result == result).count();
    }

    /** KPI 1, of the presses that were granted. */
    Distribution accessTime() {
        return Distribution.ofSeconds(
                presses.stream().filter(press -> press.result.isGrant()).mapToDouble(Press::latencySeconds));
    }

    /** KPI 3, for each spurt and each listener who heard any of it. */
    Distribution mouthToEar() {
        return Distribution.ofSeconds(
                hearings.stream().filter(hearing -> hearing.framesHeard > 0).mapToDouble(Hearing::mouthToEarSeconds));
    }

    long framesSent() {
        return hearings.stream().mapToLong(Hearing::framesSent).sum();
    }

    long framesHeard() {
        return hearings.stream().mapToLong(Hearing::framesHeard).sum();
    }

    private static Press press(String[] row) {
        AccessResult result = Stream.of(AccessResult.values())
                .filter(each -> each.letter().equals(row[3]))
                .findFirst()
                .orElseThrow();
        return new Press(Double.parseDouble(row[0]), row[1], row[2], result, Double.parseDouble(row[4]));
    }

    private static Hearing hearing(String[] row) {
        double delay = row[6].isEmpty() ? Double.NaN : Double.parseDouble(row[6]);
        return new Hearing(
                Double.parseDouble(row[0]),
                row[1].intern(),
                row[2].intern(),
                row[3].intern(),
                Integer.parseInt(row[4]),
                Integer.parseInt(row[5]),
                delay);
    }

    static long micros(String seconds) {
        return Math.round(1e6 * Double.parseDouble(seconds));
    }

    static <T> T read(Path file, Function<Stream<String[]>, T> reader) {
        try (Stream<String> lines = Files.lines(file)) {
            return reader.apply(lines.skip(1).map(line -> line.split(",", -1)));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }
}
