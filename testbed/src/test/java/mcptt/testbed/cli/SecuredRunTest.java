package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.testbed.Results;
import mcptt.testbed.keys.UserFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios with {@code security: true}. */
class SecuredRunTest {
    @TempDir
    Path folder;

    private static List<String> voiceIn(Invocation decoded) {
        return Pattern.compile("\"payload\":\"(\\w+)\"")
                .matcher(decoded.out())
                .results()
                .map(payload -> payload.group(1))
                .toList();
    }

    @Test
    void threeTeamsHasNoVoiceInClearAndNoSecretInItsResults() throws IOException {
        Path keys = folder.resolve("keys");
        Results run = Invocation.simulate(
                folder.resolve("out"), "--duration=45s", "--capture", "--set=security=true", "--set=keys=" + keys);
        String capture = folder.resolve("out/capture.pcapng").toString();
        Invocation opened = Invocation.of("trace", "decode", capture, "--json", "--keys", keys.toString());
        Set<String> frames = Set.copyOf(voiceIn(opened));
        String bytes = HexFormat.of().formatHex(Files.readAllBytes(Path.of(capture)));

        for (String team : List.of("on-network", "off-network", "relay")) {
            assertThat(run.figure(team, "heard_share")).as(team).isGreaterThan(0.7);
        }
        assertThat(opened.out()).contains("Floor Granted").doesNotContain("\"encrypted\"");
        assertThat(frames).isNotEmpty().allMatch(frame -> frame.length() == 2 * 62 && !bytes.contains(frame));
        assertThat(Invocation.of("trace", "decode", capture, "--json").out())
                .contains("SRTCP")
                .doesNotContain("Floor Granted");

        UserFile user = UserFile.read(keys.resolve("users/on-1.json"));
        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            assertThat(files)
                    .allSatisfy(
                            file -> assertThat(file).content(ISO_8859_1).doesNotContain(user.password(), user.token()));
        }
        try (Stream<Path> files = Files.walk(keys)) {
            assertThat(files)
                    .allSatisfy(file -> assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                            .endsWith("------"));
        }
    }

    @Test
    void aMemberWithoutTheKeyGetsTheVoiceAndHearsNothing() {
        Results run = Invocation.simulate(folder, "secured");
        assertThat(run.cells("talk-spurts.csv", "listener", "frames_heard"))
                .filteredOn(row -> row.startsWith("eve"))
                .containsExactly("eve 0", "eve 0");
        assertThat(run.cells("drops.csv", "to", "reason"))
                .filteredOn("eve no-key"::equals)
                .hasSizeGreaterThan(150);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "private",
                "private-no-floor",
                "first-to-answer",
                "pre-established",
                "direct-private",
                "direct-broadcast",
                "chain",
                "bridge"
            })
    void everyKindOfCallIsHeardAsItIsInClear(String scenario) {
        Function<Results, Set<String>> pairs = run -> run.rows("talk-spurts.csv").stream()
                .filter(row -> !row.get("frames_heard").equals("0"))
                .map(row -> row.get("talker") + ">" + row.get("listener"))
                .collect(Collectors.toSet());
        Results secured = Invocation.simulate(folder.resolve("secured"), scenario, "--set=security=true");

        assertThat(pairs.apply(secured))
                .isNotEmpty()
                .isEqualTo(pairs.apply(Invocation.simulate(folder.resolve("clear"), scenario)));
        assertThat(secured.cells("drops.csv", "reason")).doesNotContain("not-authentic", "stranger");
    }

    @Test
    void aBridgeNamesWhoeverItCarriesAndNoCellIsAFormula() {
        assertThat(Invocation.simulate(folder, "bridge").cells("events.csv", "event"))
                .filteredOn("bridged"::equals)
                .hasSizeGreaterThan(1);
        assertThat(Invocation.simulate(folder, "private").cells("events.csv", "call"))
                .contains("'@bob")
                .noneMatch(cell -> cell.startsWith("@"));
    }
}
