package mcptt.testbed.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.conformance.capture.CaptureFile;
import mcptt.conformance.capture.NotACaptureException;
import mcptt.conformance.cases.Catalogue;
import mcptt.conformance.decode.Analysis;
import mcptt.conformance.decode.Secrets;
import mcptt.conformance.message.Dissector;
import mcptt.conformance.message.Packet;
import mcptt.conformance.message.Protocol;
import mcptt.core.call.CallSetup;
import mcptt.core.ip.UdpPacket;
import mcptt.core.mikey.IMessage;
import mcptt.core.mikey.TrafficKey;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Priority;
import mcptt.core.radio.CellBroadcast;
import mcptt.core.radio.Frame;
import mcptt.core.radio.OwnGrant;
import mcptt.core.rtp.AmrWbPayload;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Digest;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.srtp.Srtp;
import mcptt.core.testing.TestNetwork;
import mcptt.core.trace.Trace;
import mcptt.core.xml.Affiliations;
import mcptt.core.xml.ConferenceInfo;
import mcptt.core.xml.Location;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.PocSettings;
import mcptt.core.xml.ResourceList;
import mcptt.relay.discovery.DiscoveryMessage;
import mcptt.relay.mesh.Envelope;
import mcptt.relay.neighbours.Hello;
import mcptt.relay.sos.SosMessage;
import mcptt.relay.uetonetwork.LinkMessage;
import mcptt.testbed.cli.Invocation;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.scenario.ServerAccess;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.CallLog;
import mcptt.testbed.settings.Yaml;
import mcptt.testbed.trace.Ladder;

/** Every parser of ours, as a target for Jazzer, with inputs that our own runs make. See {@code .ci/fuzz}. */
public final class Parsers {
    /** May refuse its input, in one of the ways that its callers handle. */
    interface Parser {
        void parse(byte[] input) throws MalformedException, IOException;
    }

    private static final TrafficKey KEY = new TrafficKey(1, new byte[16], new byte[16]);
    private static final InetSocketAddress SOMEWHERE = TestNetwork.address(1, 5060);

    static final Map<String, Parser> ALL = Map.of(
            "sip", Parsers::sip,
            "media", Parsers::media,
            "radio", Parsers::radio,
            "capture", Parsers::capture,
            "yaml", input -> yaml(new String(input, UTF_8)),
            "csv", input -> CallLog.read(new String(input, UTF_8), "log"));

    private static Parser chosen;

    private Parsers() {}

    public static void fuzzerInitialize(String[] arguments) {
        chosen = ALL.get(arguments[0]);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        tolerateInSilence(chosen, input);
    }

    /** A parser that printed would let a stranger fill the log. */
    static void tolerateInSilence(Parser parser, byte[] input) throws IOException {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, UTF_8));
        System.setOut(System.err);
        try {
            tolerate(parser, input);
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
        assertThat(printed.toString(UTF_8)).isEmpty();
    }

    private static void tolerate(Parser parser, byte[] input) throws IOException {
        try {
            parser.parse(input);
        } catch (MalformedException | BadInputException | NotACaptureException refusal) {
            assertThat(refusal).message().isNotBlank();
        }
    }

    /** With its SDP, multipart, XML, digest and MIKEY. */
    private static void sip(byte[] input) throws MalformedException, IOException {
        Dissector.decode(Protocol.SIP, input);
        SipMessage.lengthOfFirst(new String(input, ISO_8859_1));
        SipMessage sip = SipMessage.decode(input);
        each(
                input,
                unused -> List.of(
                        sip.expires(),
                        sip.showsTranslation(),
                        sip.origin(),
                        sip.contactUri(),
                        SipUris.name(SipUris.canonical(sip.fromUri())),
                        Location.in(sip)),
                unused -> Digest.in(sip, "Authorization").forEach(digest -> digest.response(sip.method(), "")),
                unused -> SessionDescription.required(sip).encode(SOMEWHERE.getAddress(), 1),
                unused -> CallSetup.invitedIn(sip),
                unused -> Affiliations.in(sip),
                unused -> PocSettings.in(sip),
                unused -> ConferenceInfo.in(sip, List.of()),
                unused -> CallSetup.requestedIn(
                        Enclosures.inUri(String.join("", ResourceList.in(sip)), McpttInfo.MEDIA_TYPE), "", List.of()),
                unused -> IMessage.decode(sip.requiredBody(IMessage.MEDIA_TYPE)));
    }

    /** Floor control, off-network call control, RTP with AMR-WB, RTCP, SRTP and MIKEY. */
    private static void media(byte[] input) throws IOException {
        each(
                input,
                bytes -> Stream.of(Protocol.values())
                        .filter(protocol -> protocol != Protocol.SIP)
                        .forEach(protocol -> Dissector.decode(protocol, bytes)),
                bytes -> AmrWbPayload.unpack(new RtpPacket().wrap(Unpooled.wrappedBuffer(bytes)), true),
                bytes -> AmrWbPayload.unpack(new RtpPacket().wrap(Unpooled.wrappedBuffer(bytes)), false),
                bytes -> new RtpPacket()
                        .wrap(Unpooled.wrappedBuffer(bytes))
                        .convertInto(
                                Unpooled.buffer(),
                                new AudioFormat(97, bytes.length % 2 == 0),
                                new AudioFormat(98, bytes.length % 2 == 1)),
                bytes -> Srtp.inGroup(KEY, "a").open(Flow.VOICE, Unpooled.wrappedBuffer(bytes)),
                bytes -> Srtp.inGroup(KEY, "a").open(Flow.FLOOR, Unpooled.wrappedBuffer(bytes)),
                IMessage::decode);
    }

    /** IP, and what cells and relay daemons send. */
    private static void radio(byte[] input) throws IOException {
        each(
                input,
                UdpPacket::decode,
                UdpPacket::priorityOf,
                Envelope::decode,
                DiscoveryMessage::decode,
                Hello::decode,
                SosMessage::decode,
                bytes -> LinkMessage.receive(new Frame(Frame.Kind.SIDELINK_SIGNALLING, 1, 2, bytes), Trace.NONE),
                CellBroadcast::decode,
                OwnGrant::decode);
    }

    private static void capture(byte[] input) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", ".pcapng"), input);
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        try {
            Ladder ladder = new Ladder(nowhere, nowhere);
            ladder.conclude(Analysis.of(file, Secrets.none(), ladder));
        } finally {
            Files.delete(file);
        }
    }

    /** A call log's name would make it read a file. */
    private static void yaml(String text) throws IOException {
        each(
                new byte[0],
                unused -> Scenarios.of(Yaml.parse(text.replace("log", "lag"), "scenario")),
                unused -> ServerAccess.of(Yaml.parse(text, "server"), Path.of("")));
    }

    private static void each(byte[] input, Parser... parsers) throws IOException {
        for (Parser parser : parsers) {
            tolerate(parser, input);
        }
    }

    /** Writes each target's first inputs into a folder of its name. */
    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        Map<String, byte[]> seeds = new HashMap<>();
        for (String name : List.of(
                "pre-established",
                "dispatcher",
                "alert",
                "direct-private",
                "direct-emergency",
                "private",
                "prearranged")) {
            Invocation.simulate(root.resolve("run"), name, "--capture", "--set=security=" + name.equals("private"));
            Path capture = root.resolve("run/capture.pcapng");
            seeds.put("capture/" + name, Arrays.copyOf(Files.readAllBytes(capture), 6000));
            CaptureFile.read(
                    capture,
                    each -> Dissector.decode(each.packet()).forEach(message -> {
                        Packet packet = each.packet();
                        String kind = name + message.name() + message.text("event");
                        seeds.put((message.protocol() == Protocol.SIP ? "sip/" : "media/") + kind, packet.payload());
                        seeds.put(
                                "radio/" + message.protocol(),
                                new UdpPacket(packet.from(), packet.to(), Unpooled.wrappedBuffer(packet.payload()))
                                        .encode(Priority.VOICE));
                    }),
                    warning -> {});
        }
        Scenarios.BUILT_IN.forEach(
                name -> seeds.put("yaml/" + name, Scenarios.textOf(name).getBytes(UTF_8)));
        seeds.put("yaml/server", Catalogue.serverConfiguration().getBytes(UTF_8));
        seeds.put("csv/log", "Title\ntime_s;ue;duration_s\n1,5;\"a\";2\n".getBytes(UTF_8));
        for (Map.Entry<String, byte[]> seed : seeds.entrySet()) {
            Path file = root.resolve(seed.getKey().replace(' ', '-'));
            Files.createDirectories(file.getParent());
            Files.write(file, seed.getValue());
        }
    }
}
