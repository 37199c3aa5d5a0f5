package mcptt.testbed;

import static mcptt.core.trace.AccessResult.ABANDONED;
import static mcptt.core.trace.AccessResult.DENIED;
import static mcptt.core.trace.AccessResult.FAILED;
import static mcptt.core.trace.AccessResult.IMMEDIATE;
import static mcptt.core.trace.AccessResult.QUEUED;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import mcptt.client.line.Action.Verb;
import mcptt.core.testing.RecordedTrace;
import mcptt.core.testing.RecordedTrace.Outcome;
import mcptt.core.testing.TestNetwork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real server, host 0, with real clients 1 to 3. */
class OnNetworkCallTest {
    private static final List<Integer> ALL = List.of(1, 2, 3);

    private Lab lab = new Lab();
    private TestNetwork wire = lab.wire;
    private Map<Integer, RecordedTrace> traces = lab.traces;

    private void startServer(int queueSize) {
        lab.startServer(Lab.config("queueing: " + (queueSize > 0), "", "", ""));
    }

    private void startClient(int n) {
        lab.startClient(n);
    }

    private void inService(int queueSize) {
        startServer(queueSize);
        ALL.forEach(this::startClient);
        wire.run(2_000);
        wire.sent.clear();
    }

    private void press(int client, long thenMillis) {
        lab.act(client, Verb.PRESS, thenMillis);
    }

    private void release(int client, long thenMillis) {
        lab.act(client, Verb.RELEASE, thenMillis);
    }

    @Test
    void aClientRegistersIsAuthorisedSubscribesAndAffiliates() {
        startServer(0);
        startClient(1);
        wire.run(1_000);

        assertThat(wire.ladder())
                .containsExactly(
                        "1 REGISTER",
                        "0 200",
                        "1 PUBLISH",
                        "0 200",
                        "1 SUBSCRIBE",
                        "0 200",
                        "0 NOTIFY",
                        "1 PUBLISH",
                        "1 200",
                        "0 200",
                        "0 NOTIFY",
                        "1 200");
    }

    @Test
    void theFirstPressSetsTheCallUpAndIsGrantedInTheAnswer() {
        inService(0);
        press(1, 1_030);
        release(1, 100);

        assertThat(wire.ladder())
                .containsSubsequence(
                        "1 INVITE",
                        "0 INVITE",
                        "0 INVITE",
                        "2 200",
                        "0 200",
                        "0 Floor Taken",
                        "1 ACK",
                        "1 Floor Release",
                        "0 Floor Idle");
        assertThat(traces.get(1).outcomes).containsExactly(new Outcome(IMMEDIATE, TestNetwork.DELAY.multipliedBy(4)));
        assertThat(ALL.stream().map(n -> traces.get(n).framesHeard)).containsExactly(0, 50, 50);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void aPressWhileAnotherTalksIsDeniedOrQueued(int queueSize) {
        inService(queueSize);
        press(1, 500);
        press(2, 500);
        release(1, 500);

        assertThat(traces.get(2).outcomes)
                .containsExactly(
                        queueSize == 0
                                ? new Outcome(DENIED, Duration.ofMillis(20))
                                : new Outcome(QUEUED, Duration.ofMillis(520)));
    }

    @Test
    void aPressThatEndsBeforeTheCallIsUpGivesTheFloorBack() {
        inService(0);
        press(1, 0);
        release(1, 200);

        assertThat(traces.get(1).results()).containsExactly(ABANDONED);
        lab.assertGetsTheFloorAndIsHeardByAll(2, "after an abandoned set-up");
    }

    @Test
    void aPressRightAfterAReleaseIsNotLost() {
        inService(0);
        press(1, 500);
        release(1, 0);
        press(1, 500);

        assertThat(traces.get(1).results()).containsExactly(IMMEDIATE, IMMEDIATE);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 15, 25})
    void twoWhoCallAtOnceEndUpInOneCallWithOneTalker(int apartMillis) {
        inService(0);
        press(1, apartMillis);
        press(2, 500);
        assertThat(Stream.of(1, 2).flatMap(n -> traces.get(n).results().stream()))
                .containsExactly(IMMEDIATE, DENIED);
        release(1, 0);
        release(2, 100);

        lab.assertGetsTheFloorAndIsHeardByAll(3, "after crossed calls");
    }

    @Test
    void aRequestThatIsNeverAnsweredFailsAfterC101TimesT101() {
        inService(0);
        press(1, 100);
        wire.lose(packet -> packet.from() == 2);
        press(2, 4_000);

        assertThat(wire.named("Floor Request")).hasSize(3);
        assertThat(traces.get(2).outcomes).containsExactly(new Outcome(FAILED, Duration.ofSeconds(3)));
    }

    @Test
    void aPressWaitsForServiceAndFailsIfNoneComes() {
        startClient(1);
        press(1, 100);
        release(1, 0);
        press(1, 0);
        startServer(0);
        startClient(2);
        wire.run(2_000);

        assertThat(traces.get(1).results()).containsExactly(FAILED, IMMEDIATE);
    }

    @Test
    void anIdleCallIsReleasedAfterT4AndTheNextPressStartsAnother() {
        inService(0);
        press(1, 100);
        release(1, 31_000);

        assertThat(wire.named("BYE")).hasSize(3);
        lab.assertGetsTheFloorAndIsHeardByAll(2, "after the release");
    }

    @Test
    void aRestartedClientIsInvitedBackIntoItsCall() {
        inService(0);
        press(1, 500);
        startClient(2);
        wire.run(500);

        assertThat(traces.get(2).framesHeard).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 15_000, 100_000})
    void aRestartedServerHasEveryoneBackWithinOneCheck(int downMillis) {
        inService(0);
        press(1, 500);
        wire.host(0);
        release(1, downMillis);
        startServer(0);
        wire.run(11_000);

        lab.assertGetsTheFloorAndIsHeardByAll(2, "after the restart");
    }

    @Test
    void aRegistrationIsRefreshedWithoutStartingAgain() {
        inService(0);
        wire.run(Duration.ofHours(2).toMillis());

        assertThat(wire.named("PUBLISH")).isEmpty();
        lab.assertGetsTheFloorAndIsHeardByAll(1, "after two hours");
    }

    @Test
    void noSingleLostPacketLocksAnyoneOut() {
        int lost = 0;
        for (boolean more = true; more; lost++) {
            lab = new Lab();
            wire = lab.wire;
            traces = lab.traces;
            AtomicInteger toGo = new AtomicInteger(lost + 1);
            wire.lose(packet -> !packet.name().matches("RTC?P") && toGo.decrementAndGet() == 0);
            inService(3);
            for (int talker : ALL) {
                lab.assertGetsTheFloorAndIsHeardByAll(talker, "with packet " + lost + " lost");
            }
            more = toGo.get() <= 0;
        }
        assertThat(lost).isGreaterThan(70);
    }
}
