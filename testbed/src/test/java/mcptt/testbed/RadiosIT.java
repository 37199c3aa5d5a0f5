package mcptt.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mcptt.testbed.sound.Sounds;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server and terminal radios as processes on ordinary sockets, with no emulator. */
@Timeout(120)
class RadiosIT {
    private static final String CONFIG = """
            authentication: none
            users: [{id: 'sip:ann@mcptt.example'}, {id: 'sip:bob@mcptt.example'}]
            groups: [{id: 'sip:fire@mcptt.example', members: ['sip:ann@mcptt.example', 'sip:bob@mcptt.example']}]
            """;

    @TempDir
    Path folder;

    @AutoClose
    private final Programs programs = new Programs();

    private String address;

    private Running mcptt(String arguments) throws IOException {
        return programs.mcptt(folder, arguments);
    }

    private Running server(String host) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("server.yaml"), CONFIG);
        Running server = mcptt("server --config server.yaml --listen " + host + ":0");
        address = server.output().await("(?<=ready on )\\S+(?=\n)");
        return server;
    }

    private Running radio(String options) throws IOException, InterruptedException {
        Running radio = mcptt("client --group fire --server " + address + " --user " + options);
        radio.output().await("\"ready\"");
        return radio;
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, transport=udp, packing=bandwidth-efficient",
        "[::1], transport=tcp, pre-established=true",
        "127.0.0.1, pre-established=true, pre-established=true"
    })
    void speechArrivesIntelligible(String host, String annsSetting, String bobsSetting)
            throws IOException, InterruptedException {
        Path speech = Sounds.speak(folder.resolve("speech.wav"));
        server(host);
        Running bob =
                radio("bob --record heard.wav --set " + bobsSetting).type("wait talking", "wait idle", "wait 300ms");

        assertThat(radio("ann --set " + annsSetting)
                        .type("wait 200ms", "say speech.wav")
                        .finish())
                .isZero();
        assertThat(bob.finish()).isZero();
        assertThat(bob.output().all()).contains("\"call\":\"fire\",\"users\":[\"ann\"]");
        assertThat(Sounds.envelopeCorrelation(speech, folder.resolve("heard.wav")))
                .isGreaterThan(0.9);
    }

    @Test
    void aMistakeInACommandIsAnEventAndTheRestGoOn() throws IOException, InterruptedException {
        server("127.0.0.1");
        Running ann = radio("ann")
                .type("pres", "say none.wav", "call 'fire", "answer", "call police", "wait refused", "groups");

        assertThat(ann.finish()).isEqualTo(2);
        assertThat(ann.output().all())
                .contains(
                        "Did you mean 'press'?",
                        "no such file",
                        "no call to answer",
                        "\"status\":404,\"reason\":\"113 ",
                        "\"name\":\"fire\",\"selected\":false,\"affiliated\":true")
                .doesNotContain("Exception");
    }

    @Test
    void sighupReloadsOrKeepsTheOldSettingsAndSigtermEndsTheCall() throws IOException, InterruptedException {
        assumeTrue(
                new ProcessBuilder("sh", "-c", "kill -HUP $$").start().waitFor() != 0,
                "SIGHUP is ignored, as under nohup");
        Running server = server("127.0.0.1");
        Running bob = radio("bob");
        radio("ann").type("press");
        bob.output().await("\"talking\"");

        Files.writeString(folder.resolve("server.yaml"), CONFIG + "user: []");
        Tools.run("sh", "-c", "kill -HUP " + server.process().pid());
        server.output().await("server.yaml:4: user: unknown setting.*old settings stay");
        Files.writeString(
                folder.resolve("server.yaml"), CONFIG.replace("users: [", "users: [{id: 'sip:cy@mcptt.example'}, "));
        Tools.run("sh", "-c", "kill -HUP " + server.process().pid());
        server.output().await("Reloaded");
        radio("cy");
        bob.type("groups").output().await("\"state\":\"in-call\"");

        server.process().toHandle().destroy();
        assertThat(server.process().waitFor()).isZero();
        bob.output().await("(?s)\"call-ended\".*\"no-service\"");
    }
}
