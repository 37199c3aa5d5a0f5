package mcptt.testbed;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.Notice.Kind;
import mcptt.core.trace.AccessResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the built-in scenarios do not show: crossings, limits, long calls, and running the server. */
class OnNetworkServiceTest {
    @ParameterizedTest
    @ValueSource(strings = {"pre-established=false", "pre-established=true"})
    void twoWhoCallEachOtherAtOnceEndUpInOnePrivateCall(String setting) {
        Lab lab = Lab.inService("", "", "");
        List.of(1, 2).forEach(n -> lab.startClient(n, setting));
        lab.wire.run(1_000);
        lab.act(1, Verb.CALL, 0, 2);
        lab.act(2, Verb.CALL, 500, 1);
        lab.act(2, Verb.PRESS, 500, 1);

        assertThat(lab.told(1, Kind.CALL_STARTED)).containsExactly("in a private call");
        assertThat(lab.traces.get(1).framesHeard).isPositive();
    }

    /** RFC 3261 14.1. */
    @Test
    void reInvitesThatCrossAreRefusedWith491AndTriedAgain() {
        Lab lab = Lab.inService("", "", "");
        lab.act(1, Verb.CALL, 500);
        lab.act(1, Verb.IMMINENT_PERIL, 5);
        lab.act(2, Verb.EMERGENCY, 5_000);

        assertThat(lab.wire.ladder()).contains("0 491", "2 491");
        assertThat(lab.told(1, Kind.URGENCY)).endsWith("emergency by 2");
        assertThat(lab.told(2, Kind.URGENCY)).endsWith("emergency by 2");
    }

    @Test
    void anEmergencyOutlivesItsCallAndEndsWhenAllWhoDeclaredItHaveCancelled() {
        Lab lab = Lab.inService("", "", "", "");
        lab.act(1, Verb.EMERGENCY, 500);
        lab.act(2, Verb.EMERGENCY, 500);
        lab.act(1, Verb.DOWNGRADE, 31_000);
        assertThat(lab.told(3, Kind.CALL_ENDED)).hasSize(1);
        assertThat(lab.told(1, Kind.URGENCY)).containsExactly("emergency by 1");

        lab.act(2, Verb.DOWNGRADE, 500);
        assertThat(lab.told(3, Kind.URGENCY)).containsExactly("emergency by 1", "normal by 2");
        assertThat(lab.wire.ladder()).containsSubsequence("2 MESSAGE", "0 MESSAGE");
    }

    @Test
    void anAlertAndAnEmergencyMadeWithoutServiceGoOutWhenItComes() {
        Lab lab = new Lab();
        lab.startClient(1, "location={latitude: -33.8568, longitude: 151.2153}");
        lab.act(1, Verb.ALERT, 0);
        lab.act(1, Verb.EMERGENCY, 100);
        lab.startServer(Lab.config("", "", ""));
        lab.startClient(2);
        lab.wire.run(2_000);

        assertThat(lab.told(2, Kind.ALERT))
                .singleElement()
                .asString()
                .matches("emergency alert from 1 at -33.8568\\d 151.215(29|30|31)");
        assertThat(lab.told(2, Kind.URGENCY)).containsExactly("emergency by 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            receive-only: ['sip:1@x'] |                       | CALL      | 403: 119
                                      | barred: [prearranged] | CALL      | 403: 109
            type: chat                | barred: [chat]        | CALL      | 403: 108
                                      | barred: [broadcast]   | BROADCAST | 403: 119
                                      | barred: [alert]       | ALERT     | 403: 100
            """)
    void whatAUserMayNotDoIsRefusedWithItsWarning(String group, String user, Verb verb, String refusal) {
        Lab lab = Lab.inService(requireNonNullElse(group, ""), requireNonNullElse(user, ""), "");
        lab.act(1, verb, 500);
        assertThat(lab.told(1, Kind.REFUSED)).singleElement().asString().contains(refusal);
    }

    @Test
    void aFullCallAndABusyUserRefuseAllButAnEmergency() {
        Lab lab = Lab.inService("max-participants: 2", "max-calls: 1", "", "");
        lab.act(1, Verb.CALL, 500);
        lab.act(3, Verb.CALL, 500);
        lab.act(3, Verb.CALL, 500, 1);
        lab.act(1, Verb.CALL, 500, 3);
        lab.act(3, Verb.EMERGENCY, 500, 1);

        assertThat(lab.told(3, Kind.REFUSED))
                .containsExactly(
                        "refused with 486: 122 too many participants", "refused with 486: the called user is busy");
        assertThat(lab.told(1, Kind.REFUSED)).singleElement().asString().contains("486: 124");
        assertThat(lab.told(1, Kind.URGENCY)).containsExactly("emergency by 3");
    }

    @Test
    void aCallThatNobodyAnswersStopsRingingAfterThirtySeconds() {
        Lab lab = Lab.inService("", "", "");
        lab.startClient(2, "answer=manual");
        lab.wire.run(1_000);
        lab.act(1, Verb.CALL, 29_000, 2);
        assertThat(lab.told(2, Kind.CALL_ENDED)).isEmpty();
        lab.wire.run(2_000);
        assertThat(lab.told(2, Kind.CALL_ENDED)).hasSize(1);
        assertThat(lab.told(1, Kind.REFUSED)).singleElement().asString().contains("480");
    }

    @Test
    void aGrantThatIsNotAcceptedWithinT132IsGivenBack() {
        Lab lab = Lab.inService("queueing: true", "", "");
        lab.startClient(2, "confirm-grant=true");
        lab.wire.run(1_000);
        lab.act(1, Verb.PRESS, 500);
        lab.act(2, Verb.PRESS, 500);
        lab.act(1, Verb.RELEASE, 2_100);

        assertThat(lab.traces.get(2).results()).containsExactly(AccessResult.FAILED);
        assertThat(lab.told(1, Kind.IDLE)).hasSize(1);
    }

    /** RFC 4028 10: a refresh at half of 1,800 s, and BYE 32 s before the end if none comes. */
    @Test
    void aSessionIsRefreshedByTheClientAndEndedWhenItIsNot() {
        Lab lab = Lab.inService("type: chat", "");
        lab.act(1, Verb.CALL, 1_000_000);
        long refreshed = lab.wire.timesOf("UPDATE").get(0);
        assertThat(refreshed).isBetween(902_000L, 902_100L);

        lab.wire.lose(packet -> packet.name().matches("UPDATE|BYE") && packet.from() == 1);
        lab.wire.run(1_700_000);
        assertThat(lab.wire.named("BYE").stream()
                        .filter(bye -> bye.from() == 0)
                        .findFirst()
                        .orElseThrow()
                        .millis())
                .isEqualTo(refreshed + 10 + 1_768_000);
    }

    @Test
    void aReloadKeepsTheCallAndFollowsTheMembership() {
        Lab lab = new Lab();
        lab.startServer(Lab.config("", "", ""));
        List.of(1, 2, 3).forEach(lab::startClient);
        lab.wire.run(1_000);
        lab.act(1, Verb.PRESS, 1_000);

        lab.server.reconfigure(Lab.config("", "", "", ""));
        lab.wire.run(3_000);
        assertThat(lab.traces.get(3).framesHeard).isPositive();
        lab.server.reconfigure(Lab.config("", "", ""));
        lab.act(1, Verb.RELEASE, 500);

        assertThat(lab.told(3, Kind.CALL_ENDED)).hasSize(1);
        assertThat(lab.told(2, Kind.CALL_ENDED)).isEmpty();
        assertThat(lab.traces.get(2).framesHeard).isEqualTo(lab.traces.get(1).framesSent);
    }

    @Test
    void aServerThatShutsDownEndsItsCallsAndWaitsForTheAnswers() {
        Lab lab = Lab.inService("", "", "");
        lab.act(1, Verb.PRESS, 500);
        List<List<String>> ladderAtTheEnd = new ArrayList<>();
        lab.server.shutDown(() -> ladderAtTheEnd.add(lab.wire.ladder()));
        lab.wire.run(100);

        assertThat(ladderAtTheEnd.get(0)).containsSubsequence("0 BYE", "0 BYE", "1 200", "2 200");
        assertThat(lab.told(2, Kind.NO_SERVICE)).containsExactly("no service: the server has ended the service");
    }

    @Test
    void aClientThatLogsOffLeavesItsCallAndItsRegistration() {
        Lab lab = Lab.inService("", "", "");
        lab.act(1, Verb.PRESS, 500);
        lab.clients.get(2).logOff(() -> {});
        lab.wire.run(500);
        lab.act(1, Verb.CALL, 100, 2);

        assertThat(lab.told(1, Kind.CALL_ENDED)).hasSize(2);
        assertThat(lab.told(1, Kind.REFUSED)).singleElement().asString().contains("480");
    }

    /** RFC 3550 6.4.1: the fraction lost counts sequence numbers. */
    @Test
    void aTalkerLearnsFromReportsWhatAListenerLost() {
        Lab lab = Lab.inService("", "", "");
        AtomicInteger packets = new AtomicInteger();
        lab.wire.lose(
                packet -> packet.from() == 0 && packet.name().equals("RTP") && packets.incrementAndGet() % 4 == 0);
        lab.act(1, Verb.PRESS, 20_000);

        assertThat(lab.told(1, Kind.RECEPTION))
                .isNotEmpty()
                .allMatch(report -> report.matches("a listener lost 2[456]% with 0 ms of jitter"));
    }
}
