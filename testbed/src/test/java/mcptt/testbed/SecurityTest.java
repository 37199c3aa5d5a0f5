package mcptt.testbed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.Notice.Kind;
import mcptt.client.voice.CarriedSpeech;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.rtp.Flow;
import mcptt.core.sip.Digest;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.srtp.Guard;
import mcptt.core.testing.TestNetwork;
import mcptt.core.trace.AccessResult;
import mcptt.core.xml.McpttInfo;
import mcptt.server.config.ServerConfig;
import mcptt.testbed.cli.Invocation;
import mcptt.testbed.keys.UserFile;
import mcptt.testbed.scenario.ServerAccess;
import mcptt.testbed.settings.Yaml;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each way in is tried while user 1 talks to users 2 and 3 in the group fire. User 4 has keys and is no member, and host
 * 9 is a stranger. After each test, user 2 must have heard every frame, and must get the floor.
 */
class SecurityTest {
    private static final InetSocketAddress SERVER = TestNetwork.address(0, SipEndpoint.PORT);
    private static final String CONFIG = """
            domain: x
            keys: keys
            users: [{id: 'sip:1@x'}, {id: 'sip:2@x'}, {id: 'sip:3@x'}, {id: 'sip:4@x'}]
            groups: [{id: 'sip:fire@x', members: ['sip:1@x', 'sip:2@x', 'sip:3@x']}]
            """;

    @TempDir
    static Path issued;

    private final Lab lab = new Lab();
    private final Network stranger = lab.wire.host(9).network();
    private final Port sip = stranger.open(SipEndpoint.PORT, (payload, from) -> {});
    private int requests;

    @BeforeAll
    static void issueKeys() throws IOException {
        assertThat(Invocation.of(
                                "keys",
                                Files.writeString(issued.resolve("server.yaml"), CONFIG)
                                        .toString())
                        .status())
                .isZero();
    }

    private static ServerConfig config(Path folder, String text) {
        return ServerAccess.of(Yaml.parse(text, "test"), folder.resolve("server.yaml"))
                .load(notice -> {})
                .config();
    }

    private static Path keysOf(int user) {
        return issued.resolve("keys/users/" + user + ".json");
    }

    @BeforeEach
    void startCall() {
        lab.startServer(config(issued, CONFIG));
        IntStream.rangeClosed(1, 3).forEach(user -> lab.startClient(user, Optional.of(keysOf(user))));
        lab.wire.run(1_000);
        lab.act(1, Verb.PRESS, 500);
    }

    @AfterEach
    void theCallWasUndisturbed() {
        lab.act(1, Verb.RELEASE, 300);
        assertThat(lab.traces.get(2).framesHeard)
                .isEqualTo(lab.traces.get(1).framesSent)
                .isGreaterThan(10);
        lab.act(2, Verb.PRESS, 300);
        assertThat(lab.traces.get(2).results()).last().isEqualTo(AccessResult.IMMEDIATE);
    }

    private String send(String message, InetSocketAddress to) {
        int before = lab.wire.sent.size();
        sip.send(Unpooled.copiedBuffer(message, ISO_8859_1), to);
        lab.wire.run(50);
        return lab.wire.sent.stream()
                .skip(before)
                .filter(sent -> sent.to().equals(sip.address()))
                .map(TestNetwork.Sent::text)
                .collect(joining());
    }

    private String request(String method, int from, int to, String rest) {
        return "%s sip:mcptt@x SIP/2.0\r\nVia: SIP/2.0/UDP 10.0.9.1;branch=z9hG4bK%d\r\nFrom: <sip:%d@x>;tag=1\r\nTo: <sip:%d@x>\r\nCall-ID: c\r\nCSeq: %2$d %1$s\r\nContact: <sip:a@10.0.9.1>\r\n%5$s"
                .formatted(method, ++requests, from, to, rest);
    }

    private String authorization(String method, int user, String algorithm) {
        String nonce = send(request(method, 4, 4, "\r\n"), SERVER)
                .split("nonce=\"", 2)[1]
                .split("\"", 2)[0];
        return "Authorization: "
                + new Digest(Map.of("realm", "x", "nonce", nonce, "qop", "auth", "algorithm", algorithm))
                        .answer(
                                String.valueOf(user),
                                UserFile.read(keysOf(user)).password(),
                                method,
                                "sip:mcptt@x",
                                1,
                                "own")
                + "\r\n";
    }

    /** A request under one user's name, with the password of user 4. */
    private String askAs(String method, int from, int to, String rest) {
        return send(request(method, from, to, authorization(method, 4, "SHA-256") + rest), SERVER);
    }

    private TestNetwork.Sent last(int from, boolean voice) {
        return lab.wire.sent.stream()
                .filter(sent -> sent.from() == from && sent.payload()[1] == (byte) (voice ? 97 : 204))
                .reduce((a, b) -> b)
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"REGISTER", "PUBLISH", "SUBSCRIBE", "INVITE", "MESSAGE", "REFER"})
    void nobodyActsWithoutAPasswordOrUnderAnothersName(String method) {
        assertThat(send(request(method, 2, 2, "P-Asserted-Identity: <sip:2@x>\r\n\r\n"), SERVER))
                .startsWith("SIP/2.0 401")
                .containsSubsequence("SHA-256", "MD5");
        assertThat(askAs(method, 2, 2, "\r\n")).startsWith("SIP/2.0 403");
        assertThat(askAs(method, 7, 7, "\r\n")).as("a user who does not exist").startsWith("SIP/2.0 403");
    }

    @Test
    void onlyATrustedCoreRegistersAThirdParty() {
        assertThat(askAs("REGISTER", 4, 2, "\r\n")).startsWith("SIP/2.0 403");
        lab.server.reconfigure(config(issued, CONFIG + "trusted-proxies: [10.0.9.1]"));
        assertThat(send(request("REGISTER", 7, 4, "\r\n"), SERVER)).startsWith("SIP/2.0 200");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SHA-256", "MD5"})
    void anAnswerCountsOnce(String algorithm) {
        String answer = authorization("REGISTER", 4, algorithm);
        assertThat(send(request("REGISTER", 4, 4, answer + "\r\n"), SERVER)).startsWith("SIP/2.0 200");
        assertThat(send(request("REGISTER", 4, 4, answer + "\r\n"), SERVER)).startsWith("SIP/2.0 401");
    }

    @Test
    void aNonceExpiresAndTheClientsGoOn() {
        String answer = authorization("REGISTER", 4, "MD5");
        lab.act(1, Verb.RELEASE, 301_000);
        assertThat(send(request("REGISTER", 4, 4, answer + "\r\n"), SERVER))
                .startsWith("SIP/2.0 401")
                .contains("stale=true");
        assertThat(lab.told(1, Kind.NO_SERVICE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "idms, mcptt, 60, sip:4@x, known, ''",
        "other, mcptt, 60, sip:4@x, known, another issuer",
        "idms, other, 60, sip:4@x, known, another audience",
        "idms, mcptt, -60, sip:4@x, known, expired",
        "idms, mcptt, 60, sip:2@x, known, another user",
        "idms, mcptt, 60, sip:4@x, unknown, not signed by a known key",
        "idms, mcptt, 60, sip:4@x, none, no signed token"
    })
    void aTokenIsChecked(
            String issuer,
            String audience,
            int seconds,
            String user,
            String signer,
            String refusal,
            @TempDir Path folder)
            throws IOException, JOSEException {
        ECKey known = new ECKeyGenerator(Curve.P_256).generate();
        Path keySet = Files.writeString(folder.resolve("jwks"), new JWKSet(known).toString());
        lab.server.reconfigure(
                config(issued, CONFIG + "tokens: {issuer: idms, audience: mcptt, key-set: " + keySet + "}"));
        JWTClaimsSet claims = new JWTClaimsSet.Builder()
                .issuer(issuer)
                .audience(audience)
                .claim("mcptt_id", user)
                .expirationTime(Date.from(VirtualClock.EPOCH.plusSeconds(seconds)))
                .build();
        SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.ES256), claims);
        token.sign(new ECDSASigner(signer.equals("known") ? known : new ECKeyGenerator(Curve.P_256).generate()));
        Path file = Files.writeString(
                folder.resolve("token"), signer.equals("none") ? new PlainJWT(claims).serialize() : token.serialize());

        lab.startClient(4, Optional.of(keysOf(4)), "token-file=" + file);
        lab.wire.run(500);
        assertThat(lab.told(4, refusal.isEmpty() ? Kind.READY : Kind.NO_SERVICE))
                .singleElement()
                .asString()
                .contains(refusal.isEmpty() ? "sip:4@x" : refusal);
    }

    @Test
    void aUserWhoIsNoMemberNeitherJoinsNorHearsNorWatchesNorRaisesAnothersSos() {
        lab.startClient(4, Optional.of(keysOf(4)));
        lab.wire.run(500);
        lab.act(4, Verb.PRESS, 200);
        lab.act(4, Verb.EMERGENCY, 200);
        String info = "Content-Type: " + McpttInfo.MEDIA_TYPE
                + "\r\n\r\n<mcpttinfo><mcptt-request-uri>sip:fire@x</mcptt-request-uri>%s</mcpttinfo>";

        assertThat(lab.told(4, Kind.REFUSED)).hasSize(2).allMatch(refusal -> refusal.contains("116"));
        assertThat(lab.wire.sent)
                .filteredOn(sent ->
                        sent.to().getAddress().equals(TestNetwork.address(4, 1).getAddress()))
                .allMatch(sent -> sent.to().getPort() == SipEndpoint.PORT);
        assertThat(askAs("SUBSCRIBE", 4, 4, "Event: conference\r\n" + info.formatted("")))
                .startsWith("SIP/2.0 403");
        assertThat(
                        askAs(
                                "MESSAGE",
                                4,
                                4,
                                info.formatted(
                                        "<alert-ind>true</alert-ind><originated-by>sip:3@x</originated-by><sos-reference>1</sos-reference>")))
                .startsWith("SIP/2.0 403");
        assertThat(lab.told(2, Kind.ALERT)).isEmpty();
    }

    @Test
    void onlyABridgeNamesAnotherAsTheTalker() {
        lab.act(1, Verb.RELEASE, 300);
        lab.clients.get(3).button("fire").press(new CarriedSpeech("sip:1@x"));
        lab.wire.run(300);
        lab.clients.get(3).button("fire").release();
        assertThat(lab.told(2, Kind.TALKING)).last().isEqualTo("talking: 3");
        assertThat(lab.told(2, Kind.BRIDGED)).isEmpty();
    }

    @Test
    void aClientTakesNoRequestFromAStranger() {
        assertThat(send(request("MESSAGE", 1, 2, "\r\n"), TestNetwork.address(2, SipEndpoint.PORT)))
                .startsWith("SIP/2.0 403");
    }

    @Test
    void aClientWithoutKeysIsNotServed(@TempDir Path folder) throws IOException {
        UserFile own = UserFile.read(keysOf(4));
        lab.startClient(
                4,
                "password-file=" + Files.writeString(folder.resolve("p"), own.password()),
                "token-file=" + Files.writeString(folder.resolve("t"), own.token()));
        lab.wire.run(500);
        assertThat(lab.told(4, Kind.NO_SERVICE)).singleElement().asString().contains("need a client-server key");
    }

    @Test
    void alteredAndReplayedPacketsAreDroppedAndCounted() {
        lab.act(3, Verb.PRESS, 100);
        for (TestNetwork.Sent real : List.of(last(0, true), last(3, false))) {
            byte[] altered = real.payload().clone();
            altered[14] ^= 1;
            lab.wire.forge(real, real.payload());
            lab.wire.forge(real, altered);
            lab.wire.run(100);
            int receiver = real.to().getAddress().getAddress()[2];
            assertThat(lab.traces.get(receiver).discarded).containsExactly("replayed", "not-authentic");
        }
    }

    @Test
    void aStrangersMediaCountsForNothing() {
        stranger.open(4000, (payload, from) -> {})
                .send(
                        Unpooled.wrappedBuffer(last(1, true).payload()),
                        last(1, true).to());
        byte[] otherSsrc = last(1, true).payload().clone();
        otherSsrc[8] ^= 1;
        lab.wire.forge(last(1, true), otherSsrc);
        lab.wire.run(100);

        assertThat(lab.traces.get(0).discarded).containsExactly("stranger");
        assertThat(lab.traces.get(2).discarded).isEmpty();
    }

    @Test
    void aGroupGetsANewKeyWhenAMemberIsRemoved(@TempDir Path folder) throws IOException, MalformedException {
        Files.createDirectory(folder.resolve("keys"));
        for (String name : List.of("keys/domain.json", "keys/server.json")) {
            Files.copy(issued.resolve(name), folder.resolve(name));
        }
        Guard removed = UserFile.read(keysOf(3))
                .credentials()
                .keyring()
                .orElseThrow()
                .ofGroup("sip:fire@x", lab.wire.host(9).context().clock());
        assertThat(removed.open(Flow.VOICE, Unpooled.wrappedBuffer(last(1, true).payload()))
                        .readableBytes())
                .isEqualTo(74);

        lab.server.reconfigure(config(folder, CONFIG.replace(", 'sip:3@x']", "]")));
        lab.wire.run(3_000);
        assertThat(lab.told(3, Kind.CALL_ENDED)).hasSize(1);
        assertThatThrownBy(() -> removed.open(
                        Flow.VOICE, Unpooled.wrappedBuffer(last(1, true).payload())))
                .hasMessageContaining("key");
    }

    @Test
    void aFullServerRefusesNewCallsButNoEmergency() {
        lab.server.reconfigure(config(issued, CONFIG + "max-calls: 1"));
        lab.startClient(4, Optional.of(keysOf(4)));
        lab.wire.run(500);
        lab.act(4, Verb.CALL, 200, 3);
        lab.act(4, Verb.EMERGENCY, 200, 3);

        assertThat(lab.told(4, Kind.REFUSED)).singleElement().asString().contains("503");
        assertThat(lab.told(4, Kind.CALL_STARTED)).hasSize(1);
    }

    @Test
    void aFloodFromOneSourceIsRefusedPastItsRateButNotAnEmergency() {
        IntStream.range(0, 2_100)
                .forEach(n -> sip.send(Unpooled.copiedBuffer(request("MESSAGE", 2, 2, "\r\n"), UTF_8), SERVER));
        sip.send(
                Unpooled.copiedBuffer(
                        request(
                                "MESSAGE",
                                2,
                                2,
                                "Content-Type: " + McpttInfo.MEDIA_TYPE
                                        + "\r\n\r\n<mcpttinfo><alert-ind>true</alert-ind></mcpttinfo>"),
                        UTF_8),
                SERVER);
        lab.wire.run(100);
        List<String> answers = lab.wire.sent.stream()
                .filter(sent -> sent.to().equals(sip.address()))
                .map(sent -> sent.text().substring(8, 11))
                .toList();

        assertThat(answers).filteredOn("503"::equals).hasSize(100);
        assertThat(answers).last().isEqualTo("401");
        assertThat(send(request("MESSAGE", 2, 2, "Content-Length: 2000000\r\n\r\n"), SERVER))
                .startsWith("SIP/2.0 513");
    }
}
