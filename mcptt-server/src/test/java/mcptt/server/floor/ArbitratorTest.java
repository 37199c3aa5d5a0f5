package mcptt.server.floor;

import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE;
import static mcptt.core.floor.FloorMessageType.FLOOR_REQUEST;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_REQUEST;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import mcptt.core.call.Urgency;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorCodec;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.ip.AddressPlan;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Port;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.testing.TestNetwork;
import mcptt.server.config.FloorRules;
import org.junit.jupiter.api.Test;

/** TS 24.380 6.3.4 and 6.3.5 with default timers. Member n is host n; member 3 has the highest priority. */
class ArbitratorTest {
    private static final int[] PRIORITIES = {0, 1, 1, 5, 1};

    private final TestNetwork wire = new TestNetwork();
    private final Map<Integer, Participant> members = new HashMap<>();
    private final List<Integer> forwarded = new ArrayList<>();
    private Arbitrator arbitrator;
    private Port port;
    private int inactive;

    private void callOf(int size, int queueSize) {
        callOf(size, new FloorRules(queueSize, 1, false, false));
    }

    private void callOf(int size, FloorRules rules) {
        TestNetwork.Host server = wire.host(0);
        port = server.network().open(20_002, (payload, from) -> {});
        arbitrator = new Arbitrator(server.context(), "fire", rules, false, () -> inactive++);
        IntStream.rangeClosed(1, size).forEach(n -> join(n, rules.queueing()));
        wire.sent.clear();
    }

    private void join(int n, boolean queueing) {
        Member member =
                new Member("sip:" + n + "@x", PRIORITIES[n], queueing, false, false, false, OptionalInt.empty());
        members.put(
                n,
                arbitrator.add(
                        member, Entry.AS_LISTENER, message -> port.send(message, TestNetwork.address(n, 20_002))));
    }

    private void send(int member, FloorMessageType type) {
        members.get(member).receive(FloorMessage.of(type, member).with(Field.PRIORITY, 200));
    }

    private void talk(int member, int frames) throws MalformedException {
        for (int i = 0; i < frames; i++) {
            ByteBuf packet = Unpooled.buffer().writeZero(RtpPacket.HEADER);
            RtpPacket.setHeader(packet, false, 97, i, 0, member);
            if (members.get(member).admits(new RtpPacket().wrap(packet))) {
                forwarded.add(member);
            }
            wire.run(20);
        }
    }

    /** What the server has sent since the last look, with each message's cause or queue position. */
    private List<String> replies() throws MalformedException {
        List<String> replies = new ArrayList<>();
        for (TestNetwork.Sent sent : wire.sent) {
            FloorMessage message =
                    FloorCodec.decode(Unpooled.wrappedBuffer(sent.payload())).get(0);
            Optional<Integer> detail = message.get(Field.REJECT_CAUSE)
                    .map(RejectCause::code)
                    .or(() -> message.get(Field.QUEUE_INFO).map(FieldValues.QueueInfo::position));
            replies.add(AddressPlan.IPV4.nodeOf(sent.to().getAddress()) + " "
                    + sent.name().substring("Floor ".length())
                    + detail.map(number -> " " + number).orElse(""));
        }
        wire.sent.clear();
        return replies;
    }

    private void grant(int member) {
        send(member, FLOOR_REQUEST);
        wire.sent.clear();
    }

    @Test
    void theFirstRequestIsGrantedAndTheNextDenied() throws MalformedException {
        callOf(2, 0);
        send(1, FLOOR_REQUEST);
        assertThat(replies()).containsExactlyInAnyOrder("1 Granted", "2 Taken");
        send(2, FLOOR_REQUEST);
        assertThat(replies()).containsExactly("2 Deny 1");
        send(1, FLOOR_REQUEST);
        assertThat(replies()).containsExactly("1 Granted");
        send(1, FLOOR_RELEASE);
        assertThat(replies()).containsExactly("1 Idle", "2 Idle");
    }

    @Test
    void someoneAloneInTheCallIsDenied() throws MalformedException {
        callOf(1, 0);
        send(1, FLOOR_REQUEST);
        assertThat(replies()).containsExactly("1 Deny 3");
    }

    @Test
    void theQueueIsServedInOrderAndItsGrantIsRepeatedC20Times() throws MalformedException {
        callOf(4, 2);
        grant(3);
        List.of(2, 1, 2, 4).forEach(member -> send(member, FLOOR_REQUEST));
        assertThat(replies())
                .containsExactly(
                        "2 Queue Position Info 1", "1 Queue Position Info 2", "2 Queue Position Info 1", "4 Deny 7");

        send(3, FLOOR_RELEASE);
        send(1, QUEUE_POSITION_REQUEST);
        wire.run(3_900);
        assertThat(replies())
                .containsExactly(
                        "1 Taken",
                        "3 Taken",
                        "4 Taken",
                        "2 Granted",
                        "1 Queue Position Info 1",
                        "1 Queue Position Info 1",
                        "2 Granted",
                        "2 Granted");
    }

    @Test
    void someoneWhoLetsGoLeavesTheQueue() throws MalformedException {
        callOf(2, 2);
        grant(1);
        send(2, FLOOR_REQUEST);
        send(2, FLOOR_RELEASE);
        send(1, FLOOR_RELEASE);
        assertThat(replies()).containsExactly("2 Queue Position Info 1", "2 Taken", "1 Idle", "2 Idle");
    }

    @Test
    void aHigherPriorityPreEmptsAndTheTalkerHasT3ToStop() throws MalformedException {
        callOf(3, 0);
        grant(1);
        send(3, FLOOR_REQUEST);
        talk(1, 149);
        assertThat(replies()).containsExactly("1 Revoke 4", "1 Revoke 4", "1 Revoke 4");
        wire.run(20);
        assertThat(replies()).contains("1 Taken", "2 Taken", "3 Granted");
        talk(1, 1);
        assertThat(forwarded).hasSize(149);
    }

    @Test
    void aSilentTalkerLosesTheFloorAfterT1() throws MalformedException {
        callOf(2, 0);
        grant(1);
        talk(1, 1);
        wire.run(4_000);
        assertThat(wire.timesOf("Floor Idle")).containsExactly(4_000L, 4_000L);
    }

    @Test
    void aTalkerIsRevokedAfterT2() throws MalformedException {
        callOf(2, 0);
        grant(1);
        talk(1, 1_501);
        assertThat(wire.timesOf("Floor Revoke")).containsExactly(30_000L);
        assertThat(replies()).containsExactly("1 Revoke 2");
    }

    @Test
    void floorIdleIsSentC7TimesAndT4EndsTheCall() {
        callOf(1, 0);
        wire.run(29_999);
        assertThat(wire.named("Floor Idle")).hasSize(9);
        assertThat(inactive).isZero();
        wire.run(1);
        assertThat(inactive).isOne();
    }

    @Test
    void voiceWithoutTheFloorIsNotForwardedAndLocksNobodyOut() throws MalformedException {
        callOf(2, 0);
        talk(2, 5);
        assertThat(replies()).containsExactly("2 Revoke 3");
        send(2, FLOOR_REQUEST);
        assertThat(replies()).contains("2 Granted");
        assertThat(forwarded).isEmpty();
    }

    @Test
    void aLateEntrantIsToldWhoTalksAndTheFloorIsFreedWhenTheTalkerLeaves() throws MalformedException {
        callOf(2, 0);
        grant(1);
        join(3, false);
        arbitrator.remove(members.get(1));
        assertThat(replies()).containsExactly("3 Taken", "2 Idle", "3 Idle");
    }

    @Test
    void aReleaseThatAsksForItIsAcknowledged() throws MalformedException {
        callOf(2, 0);
        grant(1);
        members.get(1).receive(new FloorMessage(FLOOR_RELEASE, true, 1, List.of()));
        assertThat(replies()).startsWith("1 Ack");
    }

    @Test
    void aDualFloorForwardsBothTalkersAndNoThird() throws MalformedException {
        callOf(3, new FloorRules(0, 1, true, false));
        grant(1);
        send(3, FLOOR_REQUEST);
        send(2, FLOOR_REQUEST);
        assertThat(replies()).containsExactly("1 Taken", "2 Taken", "3 Granted", "2 Deny 1");
        talk(1, 1);
        talk(2, 1);
        talk(3, 1);
        assertThat(forwarded).containsExactly(1, 3);
    }

    @Test
    void theOverridingTalkerGoesOnAloneWhenTheOtherFallsSilent() throws MalformedException {
        callOf(3, new FloorRules(0, 1, true, false));
        grant(1);
        grant(3);
        talk(3, 250);
        talk(1, 1);
        talk(3, 1);
        assertThat(forwarded).hasSize(251).containsOnly(3);
        assertThat(replies()).containsExactly("1 Taken", "2 Taken", "1 Revoke 3");
    }

    @Test
    void whoeverDeclaredTheEmergencyOutranksAWaitingPreEmptorWhoIsThenDenied() throws MalformedException {
        callOf(3, 0);
        arbitrator.setUrgency(Urgency.EMERGENCY, Set.of("sip:2@x"));
        grant(1);
        grant(3);
        grant(2);
        send(1, FLOOR_RELEASE);
        assertThat(replies()).containsExactly("1 Taken", "3 Taken", "2 Granted", "3 Deny 1");
    }

    @Test
    void aGrantThatAsksForAnAckIsRepeatedUntilItGetsOne() {
        callOf(2, new FloorRules(0, 1, false, true));
        send(1, FLOOR_REQUEST);
        wire.run(1_500);
        members.get(1)
                .receive(FloorMessage.of(FloorMessageType.FLOOR_GRANTED, 0).acknowledgement(1, Field.FROM_PARTICIPANT));
        wire.run(2_000);
        assertThat(wire.timesOf("Floor Granted")).containsExactly(0L, 1_000L);
    }

    @Test
    void onlyADispatcherCanRevoke() throws MalformedException {
        callOf(2, 0);
        grant(1);
        members.get(2)
                .receive(FloorMessage.of(FloorMessageType.FLOOR_REVOKE_REQUEST, 2)
                        .with(Field.REVOKED_USER_ID, "sip:1@x"));
        assertThat(replies()).isEmpty();
    }

    @Test
    void aTalkerWhoIsLeftAloneIsRevoked() throws MalformedException {
        callOf(2, 0);
        grant(1);
        arbitrator.remove(members.get(2));
        assertThat(replies()).containsExactly("1 Revoke 1");
    }
}
