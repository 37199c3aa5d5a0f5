package mcptt.core.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import mcptt.core.testing.TestNetwork;
import mcptt.core.time.Clock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The schedules are those of RFC 3261 clause 17 with T1 = 500 ms and T2 = 4 s. */
class TransactionsTest {
    private final TestNetwork wire = new TestNetwork();
    private final List<String> events = new ArrayList<>();
    private RequestHandler callee =
            transaction -> transaction.accept(response -> response).onEnd(() -> events.add("ended"));
    private Dialog dialog;

    @BeforeEach
    void connect() {
        TestNetwork.Host a = wire.host(1);
        TestNetwork.Host b = wire.host(2);
        SipEndpoint server = new SipEndpoint(b.context(), b.network(), SipEndpoint.PORT, transaction -> {
            events.add(transaction.request().method());
            callee.handle(transaction);
        });
        SipEndpoint client =
                new SipEndpoint(a.context(), a.network(), SipEndpoint.PORT, transaction -> transaction.answer(405));
        dialog = client.newDialog("sip:a@x", "sip:b@x", "sip:b@x", Way.direct(Hop.udp(server.address())));
    }

    private void send(String method) {
        dialog.send(
                dialog.request(method),
                response -> events.add(response.status() + " at " + wire.clock.nanos() / Clock.MILLISECOND));
    }

    @Test
    void anUnansweredInviteIsRepeatedAtDoublingIntervalsUntilTimerB() {
        wire.lose(packet -> true);
        send("INVITE");
        wire.run(100_000);

        assertThat(wire.timesOf("INVITE")).containsExactly(0L, 500L, 1_500L, 3_500L, 7_500L, 15_500L, 31_500L);
        assertThat(events).containsExactly("408 at 32000");
    }

    @Test
    void anotherRequestsIntervalsStopGrowingAtT2() {
        wire.lose(packet -> true);
        send("OPTIONS");
        wire.run(100_000);

        assertThat(wire.timesOf("OPTIONS"))
                .startsWith(0L, 500L, 1_500L, 3_500L, 7_500L, 11_500L)
                .hasSize(11);
        assertThat(events).containsExactly("408 at 32000");
    }

    @Test
    void aRepeatedRequestIsAnsweredAgainButHandledOnce() {
        wire.lose(packet -> packet.from() == 2 && packet.millis() < 100);
        send("OPTIONS");
        wire.run(100_000);

        assertThat(events).containsExactly("OPTIONS", "200 at 520");
    }

    @Test
    void aLost200IsRepeatedEvenAfterTryingHasStoppedTheInvite() {
        callee = transaction -> wire.clock.after(Duration.ofMillis(90), () -> transaction.accept(response -> response));
        wire.lose(packet -> packet.name().equals("200") && packet.millis() == 100);
        send("INVITE");
        wire.run(100_000);

        assertThat(wire.ladder()).containsExactly("1 INVITE", "2 100", "2 200", "2 200", "1 ACK");
        assertThat(events).containsExactly("INVITE", "200 at 610");
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 403})
    void aLostAckIsSentAgainWhenTheResponseIsRepeated(int status) {
        callee = transaction -> transaction.answer(status);
        wire.lose(packet -> packet.name().equals("ACK") && packet.millis() < 100);
        send("INVITE");
        wire.run(100_000);

        assertThat(wire.ladder()).containsExactly("1 INVITE", "2 " + status, "1 ACK", "2 " + status, "1 ACK");
        assertThat(events).containsExactly("INVITE", status + " at 20");
    }

    @Test
    void aSessionWhoseAckNeverComesIsEndedWithBye() {
        wire.lose(packet -> packet.name().equals("ACK"));
        send("INVITE");
        wire.run(100_000);

        assertThat(wire.timesOf("BYE")).containsExactly(32_010L);
        assertThat(events).endsWith("ended");
    }

    @Test
    void anInviteThatIsAcceptedAfterWeHungUpIsAcknowledgedAndEnded() {
        send("INVITE");
        dialog.hangUp(Enclosures.NONE);
        wire.run(100_000);

        assertThat(wire.ladder()).containsExactly("1 INVITE", "2 200", "1 ACK", "1 BYE", "2 200");
        assertThat(events).containsExactly("INVITE", "ended");
    }

    @Test
    void aPeerThatFallsSilentAfterTryingIsGivenUp() {
        callee = transaction -> {};
        send("INVITE");
        wire.run(200_000);

        assertThat(events).containsExactly("INVITE", "408 at 180020");
    }

    @Test
    void aCancelWaitsForAProvisionalResponse() {
        callee = transaction -> transaction.onCancel(() -> events.add("cancelled"));
        send("INVITE");
        dialog.hangUp(Enclosures.NONE);
        wire.run(100_000);
        assertThat(wire.ladder()).containsExactly("1 INVITE", "2 100", "1 CANCEL", "2 200", "2 487", "1 ACK");
        assertThat(events).containsExactly("INVITE", "cancelled");
    }

    /** RFC 3261 12.1.2 and 12.2.1.1. */
    @ParameterizedTest
    @CsvSource({
        "';lr', BYE sip:b@10.0.2.1, 'Route: <sip:10.0.3.1:5070;lr>'",
        "'', BYE sip:10.0.3.1:5070, 'Route: <sip:b@10.0.2.1>'"
    })
    void laterRequestsFollowTheRecordedRoute(String loose, String requestLine, String route) {
        callee = transaction -> transaction.accept(response -> response.header("Contact", "<sip:b@10.0.2.1>")
                .header("Record-Route", "<sip:far.example;lr>, <sip:10.0.3.1:5070" + loose + ">"));
        send("INVITE");
        wire.run(100);
        dialog.hangUp(Enclosures.NONE);
        TestNetwork.Sent bye = wire.sent.get(wire.sent.size() - 1);
        assertThat(bye.to()).isEqualTo(TestNetwork.address(3, 5070));
        assertThat(bye.text()).startsWith(requestLine + " ").contains(route, "Route: <sip:far.example;lr>");
    }
}
