package mcptt.testbed;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Resources;

/** Checks a run of a built-in scenario against ladders.txt, and its capture against Wireshark. */
public final class Ladders {
    private Ladders() {}

    public static List<String> scenarios() {
        return Scenarios.BUILT_IN.stream()
                .filter(name -> !List.of(Scenarios.DEFAULT, "incident", "moving-teams", "saturated", "disaster")
                        .contains(name))
                .toList();
    }

    public static void check(String scenario, Results run) throws IOException, InterruptedException {
        List<String> steps = steps(run);
        List<String> lines = Resources.text("/ladders.txt")
                .lines()
                .dropWhile(line -> !line.equals("[" + scenario + "]"))
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .toList();
        assertThat(lines).as("the ladder of " + scenario).hasSizeGreaterThan(1);
        for (String line : lines) {
            if (line.startsWith("never: ")) {
                assertThat(steps).noneMatch(step -> step.startsWith(line.substring("never: ".length())));
            } else if (line.startsWith("heard:")) {
                assertThat(heard(run))
                        .isEqualTo(line.substring("heard:".length()).strip());
            } else {
                Iterator<String> left = steps.iterator();
                for (String wanted : line.split(" > ", -1)) {
                    assertThat(skipTo(wanted, left))
                            .as("'%s' of: %s%nin: %s", wanted, line, steps)
                            .isTrue();
                }
            }
        }
        String capture = run.folder().resolve("capture.pcapng").toString();
        assertThat(
                        Tools.run(
                                "tshark",
                                "-r",
                                capture,
                                "-Y",
                                // Wireshark cannot tell that floor control is encrypted.
                                (scenario.equals("secured") ? "!rtcp && " : "")
                                        + "(_ws.malformed || _ws.expert.severity >= error) || !(sip || rtp || rtcp || srtcp || udp.port in {8809, 16392} || sap)"))
                .isEmpty();
    }

    private static boolean skipTo(String wanted, Iterator<String> steps) {
        while (steps.hasNext()) {
            if (steps.next().startsWith(wanted)) {
                return true;
            }
        }
        return false;
    }

    private static List<String> steps(Results run) {
        return Stream.concat(
                        run.rows("events.csv").stream(),
                        run.rows("messages.csv").stream()
                                .filter(row -> row.get("direction").equals("sent")))
                .sorted(Comparator.comparingDouble(row -> Double.parseDouble(row.get("time_s"))))
                .map(row -> row.containsKey("ue")
                        ? row.get("ue") + " is told " + row.get("detail")
                        : row.get("node") + " " + row.get("message").replaceFirst("^(\\d+) .*\\((\\w+)\\)", "$1 $2"))
                .toList();
    }

    private static String heard(Results run) {
        return run.rows("talk-spurts.csv").stream()
                .filter(row -> !row.get("frames_heard").equals("0"))
                .map(row -> row.get("talker") + ">" + row.get("listener"))
                .distinct()
                .sorted()
                .collect(joining(" "));
    }
}
