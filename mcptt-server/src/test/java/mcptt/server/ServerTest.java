package mcptt.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import mcptt.core.call.CallType;
import mcptt.core.net.Port;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.testing.Mutations;
import mcptt.core.testing.TestNetwork;
import mcptt.server.config.FloorRules;
import mcptt.server.config.ServerConfig;
import mcptt.server.gate.MediaLoop;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server against requests that are written out by hand. */
class ServerTest {
    private static final String SETTINGS =
            "Event: poc-settings\r\nContent-Type: application/poc-settings+xml\r\n\r\n<poc-settings><entity id='c'/></poc-settings>";
    private static final String SDP =
            "v=0\r\nc=IN IP4 10.0.1.1\r\nm=audio 4000 RTP/AVP 96\r\na=rtpmap:96 AMR-WB/16000\r\nm=application 4002 udp MCPTT\r\n";

    private final TestNetwork wire = new TestNetwork();
    private Port port;
    private int requests;

    @BeforeEach
    void start() {
        TestNetwork.Host host = wire.host(0);
        ServerConfig config = new ServerConfig(
                "sip:mcptt@x",
                List.of(new ServerConfig.User("sip:a@x", "sip:a@x", 1, false, false, false, Set.of(), 16, 16)),
                List.of(
                        new ServerConfig.Group(
                                "sip:fire@x", CallType.PREARRANGED, Set.of("sip:a@x"), Set.of(), 9, FloorRules.PLAIN),
                        new ServerConfig.Group(
                                "sip:police@x", CallType.PREARRANGED, Set.of(), Set.of(), 9, FloorRules.PLAIN)));
        Server.start(
                host.context(),
                host.network(),
                SipEndpoint.PORT,
                config,
                List.of(new MediaLoop(host.context(), host.network())));
        port = wire.host(1).network().open(SipEndpoint.PORT, (payload, from) -> {});
    }

    private String request(String user, String method, String rest) {
        return "%s sip:mcptt@x SIP/2.0\r\nVia: SIP/2.0/UDP ue.invalid;rport;branch=z9hG4bK%d\r\nFrom: <sip:%s@x>;tag=1\r\nTo: <sip:%3$s@x>\r\nCall-ID: c\r\nCSeq: %2$d %1$s\r\n%s"
                .formatted(method, ++requests, user, rest);
    }

    /** Sends a request, and returns all that the server sent back. */
    private String ask(String user, String method, String rest) {
        wire.sent.clear();
        port.send(Unpooled.copiedBuffer(request(user, method, rest), UTF_8), TestNetwork.address(0, SipEndpoint.PORT));
        wire.run(100);
        return wire.sent.stream()
                .filter(sent -> sent.from() == 0)
                .map(TestNetwork.Sent::text)
                .collect(joining());
    }

    private String register(int seconds) {
        return ask("a", "REGISTER", "Contact: <sip:a@10.0.1.1>\r\nExpires: " + seconds + "\r\n\r\n");
    }

    private static String affiliation(String... groups) {
        return "Event: presence\r\nExpires: 4294967295\r\nContent-Type: application/pidf+xml\r\n\r\n<presence>"
                + Stream.of(groups)
                        .map(group -> "<affiliation group='sip:" + group + "@x'/>")
                        .collect(joining())
                + "</presence>";
    }

    private static String call(String type, String group, String sdp) {
        return "Contact: <sip:a@10.0.1.1>\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\nContent-Type: application/sdp\r\n\r\n"
                + sdp
                + "\r\n--b\r\nContent-Type: application/vnd.3gpp.mcptt-info+xml\r\n\r\n<mcpttinfo><session-type>" + type
                + "</session-type><mcptt-request-uri>sip:" + group + "@x</mcptt-request-uri></mcpttinfo>\r\n--b--";
    }

    private void getIntoService() {
        register(600);
        ask("a", "PUBLISH", SETTINGS);
    }

    @Test
    void aRegistrationIsListedUntilItExpires() {
        assertThat(register(60))
                .startsWith("SIP/2.0 200")
                .contains("Contact: <sip:a@10.0.1.1>;expires=60", "rport=5060", "received=10.0.1.1");
        assertThat(ask("a", "REGISTER", "\r\n")).contains("Contact");
        wire.run(60_000);
        assertThat(ask("a", "REGISTER", "\r\n")).startsWith("SIP/2.0 200").doesNotContain("Contact");
    }

    @Test
    void serviceNeedsAKnownUserARegistrationAndAuthorisation() {
        assertThat(ask("b", "REGISTER", "Contact: <sip:b@10.0.1.1>\r\n\r\n")).startsWith("SIP/2.0 404");
        assertThat(ask("a", "PUBLISH", SETTINGS)).startsWith("SIP/2.0 403").contains("\"101 ");
        register(60);
        assertThat(ask("a", "PUBLISH", affiliation("fire")))
                .startsWith("SIP/2.0 404")
                .contains("\"141 ");
        assertThat(ask("a", "PUBLISH", SETTINGS)).startsWith("SIP/2.0 200").contains("SIP-ETag");
        assertThat(ask("a", "PUBLISH", "SIP-If-Match: stale\r\n" + SETTINGS)).startsWith("SIP/2.0 412");
    }

    @Test
    void theNotifyListsOnlyGroupsThatTheUserIsAMemberOf() {
        getIntoService();
        ask("a", "SUBSCRIBE", "Event: presence\r\nContact: <sip:a@10.0.1.1>\r\n\r\n");

        assertThat(ask("a", "PUBLISH", affiliation("fire", "police", "none")))
                .contains("Expires: 4294967295", "NOTIFY sip:a@10.0.1.1", "group=\"sip:fire@x\" status=\"affiliated\"")
                .doesNotContain("police", "none");
    }

    @ParameterizedTest
    @CsvSource({
        "prearranged, none, 404, 113",
        "prearranged, police, 403, 116",
        "prearranged, fire, 403, 120",
        "chat, fire, 404, 117"
    })
    void aRefusedCallCarriesTheStandardsWarning(String type, String group, int status, int warning) {
        getIntoService();

        assertThat(ask("a", "INVITE", call(type, group, SDP)))
                .startsWith("SIP/2.0 " + status)
                .contains("Warning: 399 10.0.0.1:5060 \"" + warning + " ");
    }

    @Test
    void aCallWithoutAmrWbOrWithNobodyElseIsRefused() {
        getIntoService();
        ask("a", "PUBLISH", affiliation("fire"));

        assertThat(ask("a", "INVITE", call("prearranged", "fire", SDP.replace("AMR-WB", "PCMU"))))
                .startsWith("SIP/2.0 488");
        assertThat(ask("a", "INVITE", call("prearranged", "fire", SDP))).contains("SIP/2.0 480");
    }

    @Test
    void brokenXmlGets400WithTheCause() {
        register(60);

        assertThat(ask("a", "PUBLISH", SETTINGS + "<"))
                .startsWith("SIP/2.0 400")
                .contains("not well-formed XML");
    }

    @Test
    void damagedRequestsNeverStopTheServer() {
        Map<String, String> good = new TreeMap<>(Map.of(
                "INVITE",
                call("prearranged", "fire", SDP),
                "PUBLISH",
                affiliation("fire"),
                "SUBSCRIBE",
                "Event: presence\r\nRecord-Route: <sip:p;lr>\r\nContact: \"A\" <sip:a@10.0.1.1>\r\n\r\n",
                "REGISTER",
                "Contact: <sip:a@10.0.1.1>;expires=60\r\n\r\n"));
        good.forEach((method, rest) -> {
            for (byte[] damaged : Mutations.of(request("a", method, rest).getBytes(UTF_8), 1_500)) {
                getIntoService();
                port.send(Unpooled.wrappedBuffer(damaged), TestNetwork.address(0, SipEndpoint.PORT));
                wire.run(40_000); // past the transaction's life, so that the next is not taken for a repeat
            }
        });

        assertThat(register(60)).startsWith("SIP/2.0 200");
    }
}
