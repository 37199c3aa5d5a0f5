package mcptt.client;

import static mcptt.core.trace.AccessResult.ABANDONED;
import static mcptt.core.trace.AccessResult.DENIED;
import static mcptt.core.trace.AccessResult.IMMEDIATE;
import static mcptt.core.trace.AccessResult.QUEUED;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.client.line.Button;
import mcptt.client.profile.Credentials;
import mcptt.client.profile.DirectNetwork;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.ip.AddressPlan;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpCodec;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Port;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sip.Hop;
import mcptt.core.sip.Way;
import mcptt.core.testing.Mutations;
import mcptt.core.testing.RecordedTrace;
import mcptt.core.testing.RecordedTrace.Outcome;
import mcptt.core.testing.TestNetwork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clients 1 to 4 of one off-network group, with default timers. Client 4 has the higher priority. */
class OffNetworkCallTest {
    private final TestNetwork wire = new TestNetwork();
    private final Map<Integer, Button> buttons = new HashMap<>();
    private final Map<Integer, RecordedTrace> traces = new HashMap<>();

    private void add(int queueSize, int... numbers) {
        InetSocketAddress audio = new InetSocketAddress(AddressPlan.IPV4.groupAddress(1), 16_384);
        ServiceProfile unused = new ServiceProfile(
                "x",
                "sip:mcptt@x",
                Way.direct(Hop.udp(TestNetwork.address(0, 5060))),
                0,
                Duration.ZERO,
                AudioFormat.DEFAULT,
                Duration.ZERO);
        for (int n : numbers) {
            TestNetwork.Host host = wire.host(n);
            UserProfile user = new UserProfile(
                    "sip:" + n + "@x",
                    "",
                    OptionalInt.of(n == 4 ? 5 : 1),
                    AmrWbMode.KBPS_23_85,
                    Set.of(),
                    Optional::empty,
                    Credentials.NONE);
            GroupProfile group = new GroupProfile.OffNetwork("fire", "sip:fire@x", audio, queueSize, false);
            buttons.put(
                    n,
                    new Client(
                                    host.context(),
                                    user,
                                    unused,
                                    List.of(group),
                                    Optional.of(new DirectNetwork(host.network(), id -> Optional.empty())),
                                    notice -> {})
                            .button("fire"));
            traces.put(n, host.trace());
        }
    }

    private void press(int client, long thenMillis) {
        buttons.get(client).press();
        wire.run(thenMillis);
    }

    private void release(int client, long thenMillis) {
        buttons.get(client).release();
        wire.run(thenMillis);
    }

    /** Client 1 starts the call and lets go. */
    private void silentCall(int queueSize) {
        add(queueSize, 1, 2, 3, 4);
        press(1, 200);
        release(1, 800);
        traces.get(1).outcomes.clear();
        wire.sent.clear();
    }

    private Set<Integer> talkersNow() {
        wire.sent.clear();
        wire.run(40);
        return wire.named("RTP").stream().map(TestNetwork.Sent::from).collect(Collectors.toSet());
    }

    @Test
    void theFirstPressProbesForTfg1ThenAnnouncesAndHasTheFloor() {
        add(0, 1, 2);
        press(1, 1_140);
        release(1, 100);

        assertThat(wire.timesOf("GROUP CALL PROBE")).containsExactly(0L, 40L, 80L, 120L);
        assertThat(wire.ladder()).endsWith("1 GROUP CALL ANNOUNCEMENT", "1 Floor Granted", "1 Floor Release");
        assertThat(traces.get(1).outcomes).containsExactly(new Outcome(IMMEDIATE, Duration.ofMillis(150)));
        assertThat(traces.get(2).framesHeard).isEqualTo(50);
    }

    @Test
    void aPressInSilenceTakesTheFloorAfterC201TimesT201() {
        silentCall(0);
        press(2, 200);

        assertThat(wire.ladder())
                .containsExactly("2 Floor Request", "2 Floor Request", "2 Floor Request", "2 Floor Taken");
        assertThat(traces.get(2).outcomes).containsExactly(new Outcome(IMMEDIATE, Duration.ofMillis(120)));
    }

    @Test
    void ofTwoPressesAtOnceOneWinsAndTheOtherIsDenied() {
        silentCall(0);
        press(2, 0);
        press(3, 1_000);

        assertThat(Stream.of(2, 3).flatMap(n -> traces.get(n).results().stream()))
                .containsExactlyInAnyOrder(IMMEDIATE, DENIED);
        assertThat(talkersNow()).hasSize(1);
    }

    @Test
    void theQueueIsHandedOnWithTheFloor() {
        silentCall(3);
        press(1, 200);
        press(2, 200);
        press(3, 200);
        release(1, 200);
        assertThat(talkersNow()).containsExactly(2);
        release(2, 200);

        assertThat(talkersNow()).containsExactly(3);
        assertThat(Stream.of(2, 3).flatMap(n -> traces.get(n).results().stream()))
                .containsExactly(QUEUED, QUEUED);
    }

    @Test
    void aFullQueueDeniesAndSomeoneWhoLetsGoLeavesIt() {
        silentCall(1);
        press(1, 200);
        press(2, 200);
        press(3, 200);
        release(2, 200);
        release(1, 200);

        assertThat(traces.get(2).results()).containsExactly(ABANDONED);
        assertThat(traces.get(3).results()).containsExactly(DENIED);
        assertThat(wire.named("Floor Granted")).isEmpty();
    }

    @Test
    void aHigherPriorityPreEmptsEvenIfTheFirstGrantIsLost() {
        silentCall(0);
        press(1, 200);
        wire.lose(packet -> packet.name().equals("Floor Granted")
                && wire.named("Floor Granted").size() == 1);
        press(4, 500);

        assertThat(talkersNow()).containsExactly(4);
    }

    @Test
    void aTalkerWhoVanishesIsForgottenAfterT203() {
        silentCall(0);
        press(1, 200);
        wire.lose(packet -> packet.from() == 1);
        wire.run(3_900);
        assertThat(traces.get(2).states).endsWith("O: has no permission");
        wire.run(200);
        assertThat(traces.get(2).states).endsWith("O: silence");
    }

    @Test
    void theNextTalkerIsHeardThoughTheLastOnesReleaseWasLost() {
        silentCall(0);
        press(1, 200);
        wire.lose(packet -> packet.name().equals("Floor Release"));
        release(1, 200);
        int before = traces.get(3).framesHeard;
        press(2, 500);
        release(2, 100);

        assertThat(traces.get(3).framesHeard - before).isEqualTo(traces.get(2).framesSent);
    }

    @Test
    void aTalkerIsCutOffAfterT206AndT207() {
        silentCall(0);
        press(2, 40_000);

        assertThat(wire.timesOf("Floor Release")).containsExactly(1_000L + 120 + 30_000);
    }

    @Test
    void aNewcomersProbeIsAnsweredAndTheyJoinTheCall() {
        add(0, 1);
        press(1, 1_000);
        add(0, 2);
        press(2, 500);

        assertThat(wire.ladder()).doesNotContain("2 GROUP CALL ANNOUNCEMENT");
        assertThat(traces.get(2).results()).containsExactly(DENIED);
        assertThat(traces.get(2).framesHeard).isPositive();
    }

    @Test
    void twoCallsMergeIntoTheEarlier() throws MalformedException {
        add(0, 1, 2);
        wire.lose(packet -> true);
        press(1, 200);
        release(1, 2_000);
        press(2, 200);
        release(2, 0);
        wire.lose(packet -> false);
        wire.run(14_000);
        wire.sent.clear();
        wire.run(200_000);

        assertThat(wire.named("GROUP CALL ANNOUNCEMENT")).hasSizeBetween(15, 30);
        for (TestNetwork.Sent announcement : wire.named("GROUP CALL ANNOUNCEMENT")) {
            assertThat(MonpCodec.decode(Unpooled.wrappedBuffer(announcement.payload()))
                            .get(Element.ORIGINATING_USER))
                    .isEqualTo("sip:1@x");
        }
    }

    @Test
    void damagedMessagesNeverStopAClient() {
        add(3, 1, 2);
        press(1, 200);
        press(2, 200);
        release(1, 200);
        release(2, 200);
        Port stranger = wire.host(9).network().open(9, (payload, from) -> {});
        for (TestNetwork.Sent good : wire.sent.stream()
                .collect(Collectors.toMap(TestNetwork.Sent::name, sent -> sent, (a, b) -> b, TreeMap::new))
                .values()) {
            Mutations.of(good.payload(), 500)
                    .forEach(damaged -> stranger.send(Unpooled.wrappedBuffer(damaged), good.to()));
            wire.run(100);
        }
        wire.run(20_000);
        press(1, 500);

        assertThat(traces.get(2).discarded).contains("malformed");
        assertThat(talkersNow()).containsExactly(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 1", "2, 1, 2", "1, 4, 4"})
    void whenTwoTalkersMeetTheHigherPriorityOrElseTheEarlierGoesOn(int first, int second, int winner) {
        silentCall(0);
        press(first, 2_000);
        wire.reaches = (from, to) -> from != second && to != second;
        press(second, 500);
        assertThat(talkersNow()).containsExactlyInAnyOrder(first, second);
        wire.reaches = (from, to) -> true;
        wire.run(100);
        int before = traces.get(3).framesHeard;
        assertThat(talkersNow()).containsExactly(winner);
        assertThat(traces.get(3).framesHeard).isGreaterThan(before);
    }
}
