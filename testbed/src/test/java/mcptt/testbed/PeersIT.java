package mcptt.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mcptt.conformance.cases.Catalogue;
import mcptt.conformance.message.Dissector;
import mcptt.conformance.wire.Interference;
import mcptt.conformance.wire.Wire;
import mcptt.core.monp.MonpCodec;
import mcptt.core.net.Addresses;
import mcptt.core.time.Clock;
import mcptt.testbed.cli.Invocation;
import mcptt.testbed.sound.Sounds;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The product with other people's programs: SIPp, Kamailio, tcpdump and FFmpeg. */
@Tag("extended")
@Timeout(120)
class PeersIT {
    private static final Path PEERS =
            Path.of("testbed/src/test/resources/peers").toAbsolutePath();

    @TempDir
    Path folder;

    @AutoClose
    private final Programs programs = new Programs();

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private String server() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("server.yaml"), Catalogue.serverConfiguration());
        return programs.mcptt(folder, "server --config server.yaml --listen 127.0.0.1:0")
                .output()
                .await("(?<=ready on )\\S+(?=\n)");
    }

    private String kamailio(String server, String transport) throws IOException, InterruptedException {
        String core = "127.0.0.1:" + freePort();
        Files.writeString(
                folder.resolve("core.cfg"),
                Files.readString(PEERS.resolve("kamailio.cfg"))
                        .replace("$CORE", core)
                        .replace("$SERVER", server)
                        .replace("$TRANSPORT", transport));
        programs.tool(folder, "kamailio", "-f core.cfg -DD -E -Y " + folder + " -w " + folder)
                .output()
                .await("core ready");
        return core;
    }

    private Running sipp(String scenario, int port, String arguments) throws IOException {
        int media = freePort() & ~3;
        return programs.tool(
                folder,
                "sipp",
                "-sf %s -i 127.0.0.1 -mi 127.0.0.1 -ci 127.0.0.1 -p %d -mp %d -key floor_port %d -nostdin -timeout 60 -timeout_error %s"
                        .formatted(PEERS.resolve(scenario), port, media, media + 2, arguments));
    }

    @ParameterizedTest
    @ValueSource(strings = {"u1", "t1"})
    void sippRegistersAffiliatesAndCallsOurServer(String transport) throws IOException, InterruptedException {
        sipp("caller.xml", freePort(), "-m 1 -t " + transport + " " + server()).assertEndsWell();
    }

    @Test
    void sippAnswersOurClient() throws IOException, InterruptedException {
        int port = freePort();
        Running sipp = sipp("answerer.xml", port, "-m 5");
        Running ann = programs.mcptt(folder, "client --user ann --group fire --server 127.0.0.1:" + port);
        ann.type("press", "wait granted 10s", "leave", "wait 500ms").assertEndsWell();
        sipp.assertEndsWell();
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp", "tcp"})
    void aGroupCallWorksThroughKamailioWithThirdPartyRegistration(String transport)
            throws IOException, InterruptedException {
        Path speech = Sounds.speak(folder.resolve("speech.wav"));
        String client = "client --group fire --server " + kamailio(server(), transport) + " --set transport="
                + transport + " --user ";
        Running bob = programs.mcptt(folder, client + "bob --record heard.wav");
        bob.output().await("\"groups\":\\[\"fire\"]");
        bob.type("wait talking 20s", "wait call-ended 20s");
        programs.mcptt(folder, client + "ann")
                .type("wait affiliated 10s", "say speech.wav", "wait 500ms", "leave", "wait 200ms")
                .assertEndsWell();

        bob.assertEndsWell();
        assertThat(Sounds.envelopeCorrelation(speech, folder.resolve("heard.wav")))
                .isGreaterThan(0.9);
    }

    @ParameterizedTest
    @CsvSource({"udp, u1, lo", "tcp, t1, any"})
    void aTcpdumpOfSippCallingThroughKamailioDecodesAndReplays(String transport, String sippTransport, String device)
            throws IOException, InterruptedException {
        Tools.require("root, for tcpdump", System.getProperty("user.name").equals("root"));
        String server = server();
        String core = kamailio(server, transport);
        Running tcpdump = programs.tool(
                folder,
                "tcpdump",
                "-Z root -U --immediate-mode -B 65536 -i %s -w call.pcap host 127.0.0.1 and ( port %s or port %s )"
                        .formatted(device, server.split(":", 2)[1], core.split(":", 2)[1]));
        tcpdump.output().await("listening on");
        sipp("caller.xml", freePort(), "-m 1 -t " + sippTransport + " " + core).assertEndsWell();
        tcpdump.process().toHandle().destroy();
        tcpdump.process().waitFor();
        String capture = folder.resolve("call.pcap").toString();

        assertThat(Invocation.of("trace", "decode", capture).out())
                .contains("200 INVITE", "200 BYE", "chat chat", "Nothing was found");
        Invocation replay = Invocation.of("trace", "replay", capture, "--target", server());
        assertThat(replay.out()).contains("6 answers compared, no difference");
        assertThat(replay.status()).isZero();
    }

    @Test
    void ffmpegPlaysOurRtpFromTheSdpThatAnnouncesIt() throws IOException, InterruptedException {
        Path speech = Sounds.speak(folder.resolve("speech.wav"));
        InetAddress loopback = InetAddress.getLoopbackAddress();
        Running ann = programs.mcptt(folder, "client --user ann --group fire=239.77.0.1 --listen 127.0.0.1:0");
        List<String> announced = new ArrayList<>();
        try (Wire wire = new Wire(
                Addresses.parse("127.0.0.2").orElseThrow(),
                loopback,
                Interference.NONE,
                packet -> Dissector.decode(packet).forEach(message -> announced.addAll(message.texts("sdp"))))) {
            wire.join(new InetSocketAddress(Addresses.parse("239.77.0.1").orElseThrow(), MonpCodec.PORT), packet -> {});
            ann.type("call");
            assertThat(wire.await(() -> !announced.isEmpty(), Wire.now() + 20 * Clock.SECOND))
                    .isTrue();
        }
        // FFmpeg takes a session that has a plain UDP stream for one without RTP, so floor control is left out.
        Files.writeString(folder.resolve("call.sdp"), announced.get(0).split("m=application", 2)[0]);
        Running ffmpeg = programs.tool(
                folder,
                "ffmpeg",
                "-nostdin -v debug -protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -listen_timeout 3 -i call.sdp heard.wav");
        ffmpeg.output().await("Before avformat_find_stream_info");
        ann.type("wait 300ms", "say speech.wav").assertEndsWell();

        ffmpeg.assertEndsWell();
        assertThat(Sounds.envelopeCorrelation(speech, folder.resolve("heard.wav")))
                .isGreaterThan(0.9);
    }
}
