package mcptt.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mcptt.testbed.sound.Sounds;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two terminal radios in two network namespaces, joined by a cable and nothing else. It needs root. */
@Tag("slow")
@Timeout(120)
class MulticastIT {
    private static final String PREFIX = "mcptt-" + ProcessHandle.current().pid() + "-";
    private static final List<Integer> HOSTS = List.of(1, 2);

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();
    private final List<String> namespaces = new ArrayList<>();

    private static void ip(String arguments) throws IOException, InterruptedException {
        Tools.run(("ip " + arguments).split(" ", -1));
    }

    @BeforeEach
    void connect() throws IOException, InterruptedException {
        Tools.require("root", System.getProperty("user.name").equals("root"));
        for (int host : HOSTS) {
            ip("netns add " + PREFIX + host);
            namespaces.add(PREFIX + host);
        }
        ip("-n " + PREFIX + "1 link add lan type veth peer name lan netns " + PREFIX + 2);
        for (int host : HOSTS) {
            ip("-n " + PREFIX + host + " address add 10.9.0." + host + "/24 dev lan");
            ip("-n " + PREFIX + host + " address add fd00::" + host + "/64 dev lan nodad");
            ip("-n " + PREFIX + host + " link set lan up");
        }
    }

    @AfterEach
    void disconnect() throws IOException, InterruptedException {
        started.forEach(Process::destroyForcibly);
        for (String namespace : namespaces) {
            ip("netns delete " + namespace);
        }
    }

    private Process radio(int host, String options, String... commands) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "ip",
                "netns",
                "exec",
                PREFIX + host,
                Path.of("testbed/target/dist/bin/mcptt").toAbsolutePath().toString(),
                "client"));
        command.addAll(List.of(options.split(" ", -1)));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectInput(Files.write(folder.resolve("commands-" + host), List.of(commands))
                        .toFile())
                .start();
        started.add(process);
        return process;
    }

    @ParameterizedTest
    @CsvSource({"239.1.0.1, 10.9.0.%d:0", "ff05::1:1, [fd00::%d]:0"})
    void twoRadiosHoldAGroupCallAndAPrivateCall(String group, String address) throws IOException, InterruptedException {
        Path speech = Sounds.speak(folder.resolve("speech.wav"));
        Process bob = radio(
                2,
                "--user bob --record heard.wav --group fire=" + group + " --listen " + address.formatted(2),
                "wait talking",
                "wait idle",
                "wait incoming",
                "answer",
                "wait call-ended");
        Output bobs = Output.of(bob);
        bobs.await("\"ready\"");
        Process ann = radio(
                1,
                "--user ann --group fire=" + group + " --listen " + address.formatted(1),
                "say speech.wav",
                "wait 300ms",
                "call @bob manual",
                "wait call-started 5s",
                "leave",
                "wait 200ms");
        String anns = Output.of(ann).all();

        assertThat(ann.waitFor()).as(anns).isZero();
        assertThat(bob.waitFor()).as(bobs.all()).isZero();
        assertThat(bobs.all()).contains("\"users\":[\"ann\"]");
        assertThat(Sounds.envelopeCorrelation(speech, folder.resolve("heard.wav")))
                .isGreaterThan(0.9);
    }
}
