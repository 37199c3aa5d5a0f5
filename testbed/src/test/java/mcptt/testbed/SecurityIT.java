package mcptt.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import mcptt.conformance.capture.CaptureFile;
import mcptt.core.sip.SipEndpoint;
import mcptt.testbed.cli.Invocation;
import mcptt.testbed.keys.UserFile;
import mcptt.testbed.realtime.RunKey;
import mcptt.testbed.sound.Sounds;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Security between real processes. */
@Timeout(180)
@Tag("extended")
class SecurityIT {
    private static final String CONFIG = """
            keys: keys
            users: [{id: 'sip:ann@mcptt.example'}, {id: 'sip:bob@mcptt.example'}]
            groups: [{id: 'sip:fire@mcptt.example', members: ['sip:ann@mcptt.example', 'sip:bob@mcptt.example']}]
            """;

    @TempDir
    Path folder;

    @AutoClose
    private final Programs programs = new Programs();

    private String address;

    private Running server(String settings, Map<String, String> environment) throws IOException, InterruptedException {
        assertThat(Invocation.of(
                                "keys",
                                Files.writeString(folder.resolve("server.yaml"), CONFIG + settings)
                                        .toString())
                        .status())
                .isZero();
        Running server = programs.mcptt(folder, "server --config server.yaml --listen 127.0.0.1:0", environment);
        address = server.output().await("(?<=ready on )\\S+(?=\n)");
        return server;
    }

    private Running radio(String user, String options) throws IOException {
        return programs.mcptt(
                folder,
                "client --group fire --server %s --user %s --keys keys/users/%2$s.json %s"
                        .formatted(address, user, options)
                        .strip());
    }

    @Test
    void overTlsAnEncryptedCallWorksAndNothingElseGetsIn() throws IOException, InterruptedException {
        Path speech = Sounds.speak(folder.resolve("speech.wav"));
        server("tls: true", Map.of());
        assertThat(Invocation.of(
                                "keys",
                                Files.writeString(
                                                folder.resolve("other.yaml"),
                                                CONFIG.replace("keys: keys", "keys: other"))
                                        .toString())
                        .status())
                .isZero();
        Files.writeString(
                folder.resolve("other.pem"),
                UserFile.read(folder.resolve("other/users/ann.json")).certificate());
        List<Running> refused = List.of(radio("ann", ""), radio("ann", "--set transport=tls --set trust=other.pem"));
        Running bob = radio("bob", "--set transport=tls --record heard.wav");
        bob.output().await("\"ready\"");
        for (Running each : refused) {
            assertThat(each.finish()).as(each.output().all()).isOne();
        }
        bob.type("wait talking", "wait idle", "wait 300ms");
        radio("ann", "--set transport=tls").type("wait 200ms", "say speech.wav").assertEndsWell();

        bob.assertEndsWell();
        assertThat(Sounds.envelopeCorrelation(speech, folder.resolve("heard.wav")))
                .isGreaterThan(0.9);
    }

    @Test
    void anEmulatorAdmitsNoNodeWithoutItsKey() throws IOException, InterruptedException {
        String emulator = programs.mcptt(
                        folder, "emulator private --listen 127.0.0.1:0", Map.of(RunKey.VARIABLE, "right"))
                .output()
                .await("(?<=ready on )\\S+(?=\n)");
        Running stranger =
                programs.mcptt(folder, "client --name ann --emulator " + emulator, Map.of(RunKey.VARIABLE, "wrong"));
        assertThat(stranger.finish()).isEqualTo(2);
        assertThat(stranger.output().all()).contains("does not have the run's key");
    }

    /** The mutations are of our own SIP, floor control and voice, and come from the same host as the clients. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMillionMutatedDatagramsLeaveTheCallAndTheHeapAsTheyWere(boolean encryption)
            throws IOException, InterruptedException {
        Running server =
                server("timers: {T2: 10min}\nencryption: " + encryption, Map.of("MCPTT_JAVA_OPTIONS", "-Xmx256m"));
        Running bob = radio("bob", "");
        bob.output().await("\"ready\"");
        Running ann = radio("ann", "").type("press");
        ann.output().await("\"granted\"");
        long heapBefore = liveKilobytes(server);
        List<Integer> ports = Tools.run("ss", "-Hulnp").stream()
                .filter(line -> line.contains("pid=" + server.process().pid() + ","))
                .map(line ->
                        Integer.parseInt(line.split("127\\.0\\.0\\.1:", 2)[1].split(" ", 2)[0]))
                .toList();
        assertThat(ports).hasSize(7);

        flood(ports, Integer.parseInt(address.split(":", 2)[1]));

        ann.type("release", "wait idle 10s");
        bob.type("wait 2s", "press", "wait granted 10s", "release");
        ann.type("wait talking 20s").assertEndsWell();
        bob.assertEndsWell();
        assertThat(bob.output().all()).containsOnlyOnce("call-started").doesNotContain("no-service");
        assertThat(liveKilobytes(server)).isLessThan(heapBefore + 2048);
        server.process().toHandle().destroy();
        assertThat(server.output().all().lines()).hasSizeLessThan(5);
    }

    private void flood(List<Integer> ports, int sipPort) throws IOException {
        Invocation.simulate(folder.resolve("run"), "queueing", "--capture");
        List<byte[]> sip = new ArrayList<>();
        List<byte[]> media = new ArrayList<>();
        CaptureFile.read(
                folder.resolve("run/capture.pcapng"),
                each -> {
                    byte[] payload = each.packet().payload();
                    if (payload[1] != 97 || media.size() < 20) {
                        (each.packet().to().getPort() == SipEndpoint.PORT ? sip : media).add(payload);
                    }
                },
                warning -> {});
        Random random = new Random(1);
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (int sent = 0; sent < 1_000_000; sent++) {
                int port = sent % 3 == 0 ? sipPort : ports.get(random.nextInt(ports.size()));
                List<byte[]> originals = port == sipPort ? sip : media;
                byte[] bytes = originals.get(random.nextInt(originals.size())).clone();
                random.ints(1 + random.nextInt(4), 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt());
                socket.send(new DatagramPacket(
                        bytes,
                        random.nextInt(8) == 0 ? random.nextInt(bytes.length) : bytes.length,
                        InetAddress.getLoopbackAddress(),
                        port));
                if (sent % 300 == 0) {
                    awaitServer(sent, sipPort);
                }
            }
        }
    }

    /** A request that is answered shows that the server has read what came before, and the kernel has not dropped it. */
    private static void awaitServer(int number, int sipPort) throws IOException {
        byte[] probe = ("BYE sip:a SIP/2.0\r\nVia: SIP/2.0/UDP a;rport\r\nFrom: <sip:a>\r\nTo: <sip:a>\r\nCall-ID: "
                        + number + "\r\nCSeq: 1 BYE\r\n\r\n")
                .getBytes(UTF_8);
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            socket.setSoTimeout(10_000);
            socket.send(new DatagramPacket(probe, probe.length, InetAddress.getLoopbackAddress(), sipPort));
            socket.receive(new DatagramPacket(new byte[2000], 2000));
        }
    }

    private static long liveKilobytes(Running server) throws IOException, InterruptedException {
        List<String> histogram =
                Tools.run("jcmd", String.valueOf(server.process().pid()), "GC.class_histogram");
        return Long.parseLong(histogram.get(histogram.size() - 1).replaceFirst(".* ", "")) / 1024;
    }
}
