package mcptt.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.Notice.Kind;
import mcptt.core.floor.FloorCodec;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.testing.SharedData;
import mcptt.core.testing.TestNetwork;
import mcptt.core.xml.McpttInfo;
import mcptt.testbed.scenario.ServerSettings;
import mcptt.testbed.settings.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our server and client against messages that they did not write. The other peer is host 9. */
class OtherPeersTest {
    private static final InetSocketAddress SERVER = TestNetwork.address(0, SipEndpoint.PORT);

    private final Lab lab = new Lab();
    private final Network peer = lab.wire.host(9).network();
    private final Port sip = peer.open(SipEndpoint.PORT, (payload, from) -> {});
    private int requests;

    private static String sample(String name) throws IOException {
        return new String(SharedData.read("sip/openmcx-" + name + ".sip"), UTF_8);
    }

    /** Sends a message, and returns all the SIP that came back. */
    private String send(String message, InetSocketAddress to) {
        lab.wire.sent.clear();
        sip.send(Unpooled.copiedBuffer(message, UTF_8), to);
        lab.wire.run(200);
        return lab.wire.sent.stream()
                .filter(sent -> sent.to().equals(sip.address()))
                .map(TestNetwork.Sent::text)
                .collect(joining());
    }

    /** A request of user 2's in compact form, from a host that believes that its address is the given one. */
    private String ask(String method, String ownAddress, String rest) {
        return send(
                "%s sip:mcptt@x SIP/2.0\r\nv: SIP/2.0/UDP %s;rport;branch=z9hG4bK%d\r\nf: sip:2@x;tag=1\r\nt: sip:2@x\r\ni: %3$d\r\nCSeq: 1 %1$s\r\nm: <sip:2@%2$s>\r\n%s"
                        .formatted(method, ownAddress, ++requests, rest),
                SERVER);
    }

    private String joinFrom(String ownAddress, String headers) {
        lab.startServer(Lab.config("type: chat", "", ""));
        return join(ownAddress, headers);
    }

    /** User 2 is authorised in their REGISTER, and calls the chat group as if it were a user, with the SDP last. */
    private String join(String ownAddress, String headers) {
        lab.startClient(1);
        ask(
                "REGISTER",
                ownAddress,
                "c: " + McpttInfo.MEDIA_TYPE + "\r\n\r\n<mcpttinfo><mcptt-client-id>c</mcptt-client-id></mcpttinfo>");
        lab.act(1, Verb.CALL, 200);
        return ask("INVITE", ownAddress, headers + """
                c: multipart/mixed; boundary=b

                --b
                Content-Type: application/resource-lists+xml

                <resource-lists><list><entry uri="sip:fire@x"/></list></resource-lists>
                --b
                Content-Type: application/sdp
                Content-Disposition: render

                v=0
                c=IN IP4 %s
                m=audio 4000 RTP/AVP 104
                a=rtpmap:104 AMR-WB/16000
                m=application 4002 UDP MCPTT
                a=fmtp:MCPTT mc_priority=0;mc_floor_ssrc=77
                --b--
                """.formatted(ownAddress).replace("\n", "\r\n"));
    }

    private static InetSocketAddress portIn(String sdp, String stream) {
        return TestNetwork.address(
                0, Integer.parseInt(sdp.split("m=" + stream + " ", 2)[1].split(" ", 2)[0]));
    }

    /** A floor message with the SSRC that the server's SDP asks for. */
    private static ByteBuf floorMessage(FloorMessageType type, String sdp) {
        return FloorCodec.encode(FloorMessage.of(
                type, Integer.parseUnsignedInt(sdp.split("mc_floor_ssrc=", 2)[1].split("\\D", 2)[0])));
    }

    private static ByteBuf voice() {
        ByteBuf packet =
                Unpooled.buffer().writeZero(RtpPacket.HEADER).writeShort(0xF040).writeZero(16);
        RtpPacket.setHeader(packet, false, 104, 1, 0, 5);
        return packet;
    }

    @Test
    void openMcxGetsIntoServiceAndCallsOurClient() throws IOException {
        lab.startServer(ServerSettings.of(Yaml.parse("""
                authentication: none
                users: [{id: 'sip:alice.mcptt@mcx.test', sip-uri: 'sip:alice@mcx.test'}, {id: 'sip:bob.mcptt@mcx.test', sip-uri: 'sip:1@x'}]
                groups: [{id: 'sip:operations@mcx.test', members: ['sip:alice.mcptt@mcx.test']}]
                """, "test")).config());
        lab.startClient(1);
        for (String name : List.of("register", "publish-authorisation", "publish-affiliation")) {
            assertThat(send(sample(name), SERVER)).as(name).startsWith("SIP/2.0 200");
        }
        assertThat(send(sample("invite-private"), SERVER))
                .contains(
                        "SIP/2.0 200",
                        "Session-Expires: 1800;refresher=uac",
                        "Require: timer",
                        ";isfocus",
                        "a=fmtp:96 octet-align=0",
                        "mc_floor_ssrc=")
                .doesNotContain("mc_priority", "mc_queueing");
        assertThat(lab.told(1, Kind.TALKING)).isEmpty();
        assertThat(lab.notices.get(1))
                .anyMatch(notice ->
                        notice.kind() == Kind.CALL_STARTED && notice.call().equals("@alice.mcptt"));
    }

    /** The server's side is played with openMCX's own NOTIFY and 200, under the identifiers of our client's requests. */
    @Test
    void ourClientUnderstandsOpenMcxAndRefreshesWhatItCutsShort() throws IOException {
        Network server = lab.wire.host(0).network();
        List<String> got = new ArrayList<>();
        Port port = server.open(SipEndpoint.PORT, (payload, from) -> got.add(payload.toString(UTF_8)));
        Consumer<String> reply = text -> {
            port.send(Unpooled.copiedBuffer(text, UTF_8), TestNetwork.address(1, SipEndpoint.PORT));
            lab.wire.run(50);
        };
        lab.startClient(1, "registration-check=1h");
        lab.wire.run(50);
        for (int step = 0; step < 4; step++) {
            reply.accept(under(
                    got.get(step),
                    "SIP/2.0 200 \r\nVia: \r\nFrom: \r\nTo: <sip:x>;tag=ec2a30b4-0000\r\nCall-ID: \r\nCSeq: \r\nSIP-ETag: e\r\nExpires: 600\r\n\r\n",
                    "Via|From|Call-ID|CSeq"));
        }
        reply.accept(under(got.get(2).replace("From:", "To:"), sample("notify-affiliation"), "To|Call-ID"));
        assertThat(lab.told(1, Kind.AFFILIATED)).containsExactly("affiliated to operations-chat");

        lab.act(1, Verb.CALL, 50, 2);
        reply.accept(under(got.get(got.size() - 1), sample("200-private"), "Via|From|Call-ID|CSeq"));
        lab.act(1, Verb.PRESS, 50, 2);
        TestNetwork.Sent request = lab.wire.named("Floor Request").get(0);
        assertThat(Addresses.text(request.to())).isEqualTo("172.21.0.13:5000");
        assertThat(ByteBuffer.wrap(request.payload()).getInt(4)).isEqualTo((int) 3_611_423_858L);
        assertThat(got).anyMatch(text -> text.startsWith("ACK sip:mcptt@mcx.test;mcptt-session=DvKOO8"));

        lab.act(1, Verb.RELEASE, 300_000, 2);
        assertThat(got).anyMatch(text -> text.startsWith("PUBLISH") && text.contains("SIP-If-Match: e"));
    }

    /** A message with some of its headers taken from another. */
    private static String under(String source, String message, String names) {
        return Pattern.compile("(?m)^(" + names + "): .*$")
                .matcher(message)
                .replaceAll(header -> Matcher.quoteReplacement(source.lines()
                        .filter(line -> line.startsWith(header.group(1) + ":"))
                        .findFirst()
                        .orElseThrow()));
    }

    @Test
    void behindNatTheVoiceAndTheFloorAddressesAreLearntApart() throws MalformedException {
        String answer = joinFrom("192.168.0.7", "");
        List<byte[]> heard = new ArrayList<>();
        List<FloorMessage> told = new ArrayList<>();
        Port audio = peer.open(61_000, (payload, from) -> heard.add(ByteBufUtil.getBytes(payload)));
        Port floor = peer.open(7, (payload, from) -> told.addAll(FloorCodec.decode(payload)));
        lab.wire
                .host(8)
                .network()
                .open(7, (payload, from) -> {})
                .send(
                        FloorCodec.encode(FloorMessage.of(FloorMessageType.FLOOR_REQUEST, 8)),
                        portIn(answer, "application"));
        lab.wire.run(50);
        floor.send(floorMessage(FloorMessageType.FLOOR_ACK, answer), portIn(answer, "application"));
        audio.send(voice().writerIndex(RtpPacket.HEADER), portIn(answer, "audio"));
        lab.act(1, Verb.PRESS, 100);

        assertThat(told)
                .extracting(FloorMessage::type)
                .containsExactly(FloorMessageType.FLOOR_IDLE, FloorMessageType.FLOOR_TAKEN);
        assertThat(told).extracting(FloorMessage::ssrc).containsOnly(77);
        // Their payload type, and the bandwidth-efficient packing that their SDP implies.
        assertThat(heard).isNotEmpty().allSatisfy(packet -> {
            assertThat(packet[1] & 0x7F).isEqualTo(104);
            assertThat(packet).hasSize(12 + 61).containsSequence(0xF4, 0x40);
        });
    }

    @Test
    void onlyVoiceFromTheTalkersOwnPortIsForwarded() {
        String answer = joinFrom("10.0.9.1", "");
        Port audio = peer.open(4000, (payload, from) -> {});
        audio.send(voice(), portIn(answer, "audio"));
        peer.open(4002, (payload, from) -> {})
                .send(floorMessage(FloorMessageType.FLOOR_REQUEST, answer), portIn(answer, "application"));
        peer.open(4100, (payload, from) -> {}).send(voice(), portIn(answer, "audio"));
        lab.wire.run(100);
        assertThat(lab.traces.get(1).framesHeard).isZero();

        audio.send(voice(), portIn(answer, "audio"));
        lab.wire.run(100);
        assertThat(lab.traces.get(1).framesHeard).isOne();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x: 90                                                        | Session-Expires: 90;refresher=uas
            k: timer+x: 30                                               | Min-SE: 90
            Require: precondition                                        | Unsupported: precondition
            Resource-Priority: mcptt.0+Resource-Priority: mcptt.0        | SIP/2.0 200
            a: *;x;require+Record-Route: <sip:10.0.9.1;lr>               | Record-Route: <sip:10.0.9.1;lr>
            """)
    void headersAreAnsweredAsTheirRfcsSay(String headers, String expected) {
        assertThat(joinFrom("10.0.9.1", headers.replace("+", "\r\n") + "\r\n")).contains(expected);
    }

    @Test
    void aReferInTheDialogThatNamesTheGroupIsTakenToo() {
        joinFrom("10.0.9.1", "");
        String answer = ask(
                "INVITE",
                "10.0.9.1",
                "c: application/sdp\r\n\r\nv=0\r\nc=IN IP4 10.0.9.1\r\nm=audio 5000 RTP/AVP 96\r\na=rtpmap:96 AMR-WB/16000\r\nm=application 5002 udp MCPTT\r\n");
        String refer =
                "REFER sip:s@x SIP/2.0\r\nVia: SIP/2.0/UDP 10.0.9.1;branch=z9hG4bKr\r\nFrom: \r\nTo: \r\nCall-ID: \r\nCSeq: 2 REFER\r\nr: <sip:fire@x>\r\nRefer-Sub: false\r\n\r\n";

        assertThat(send(under(answer.substring(answer.indexOf("SIP/2.0 200")), refer, "From|To|Call-ID"), SERVER))
                .contains("SIP/2.0 200", "Refer-Sub: false");
        assertThat(lab.wire.named("Connect"))
                .singleElement()
                .extracting(sent -> sent.to().getPort())
                .isEqualTo(5002);
    }

    /** Nothing in this client's SIP shows the NAT, as when the NAT rewrites SIP. */
    @Test
    void aClientThatSharesItsAddressIsLearntTooAndTheAddressInItsSdpAlwaysWins() {
        lab.startServer(Lab.config("type: chat", "", "", ""));
        send(
                "REGISTER sip:x SIP/2.0\r\nv: SIP/2.0/UDP 10.0.9.1\r\nf: sip:3@x;tag=1\r\nt: sip:3@x\r\ni: other\r\nCSeq: 1 REGISTER\r\nm: <sip:3@10.0.9.1>\r\n\r\n",
                SERVER);
        String answer = join("10.0.9.1", "");
        List<Port> ports = Stream.of(7, 4002, 8)
                .map(port -> peer.open(port, (payload, from) -> {}))
                .toList();
        lab.wire.sent.clear();
        for (Port port : ports) {
            port.send(floorMessage(FloorMessageType.FLOOR_REQUEST, answer), portIn(answer, "application"));
            lab.wire.run(50);
        }
        assertThat(lab.wire.named("Floor Granted"))
                .extracting(sent -> sent.to().getPort())
                .containsExactly(7, 4002);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.0.9.1", "192.168.1.5"})
    void aFloorRequestThatOvertakesItsSendersAnswerIsServed(String ownAddress) {
        lab.startServer(Lab.config("", "", ""));
        lab.startClient(1);
        ask(
                "REGISTER",
                ownAddress,
                "c: " + McpttInfo.MEDIA_TYPE + "\r\n\r\n<mcpttinfo><mcptt-client-id>c</mcptt-client-id></mcpttinfo>");
        lab.act(1, Verb.CALL, 200, 2);
        String invite = lab.wire.sent.stream()
                .filter(sent -> sent.to().equals(sip.address()))
                .map(TestNetwork.Sent::text)
                .filter(text -> text.startsWith("INVITE"))
                .findFirst()
                .orElseThrow();
        peer.open(4002, (payload, from) -> {})
                .send(
                        FloorCodec.encode(FloorMessage.of(FloorMessageType.FLOOR_REQUEST, 5)),
                        portIn(invite, "application"));
        lab.wire.run(50);

        send(
                under(
                        invite,
                        "SIP/2.0 200 \r\nVia: \r\nFrom: \r\nTo: <sip:2@x>;tag=2\r\nCall-ID: \r\nCSeq: \r\nc: application/sdp\r\n\r\nc=IN IP4 "
                                + ownAddress
                                + "\r\nm=audio 4000 RTP/AVP 97\r\na=rtpmap:97 AMR-WB/16000\r\nm=application 4002 udp MCPTT\r\n",
                        "Via|From|Call-ID|CSeq"),
                SERVER);
        assertThat(lab.wire.named("Floor Granted")).hasSize(1);
    }
}
