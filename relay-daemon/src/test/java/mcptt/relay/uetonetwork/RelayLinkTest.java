package mcptt.relay.uetonetwork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.ip.AddressPlan;
import mcptt.core.ip.UdpPacket;
import mcptt.core.machine.Context;
import mcptt.core.machine.Timing;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.net.Priority;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.core.testing.RecordedTrace;
import mcptt.core.trace.Trace;
import mcptt.relay.discovery.DiscoverySettings;
import mcptt.relay.discovery.DiscoverySettings.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Relays 1 and 2 and remote UE 3, on a radio that takes 10 ms and loses what a test tells it to. */
class RelayLinkTest {
    private static final int REMOTE = 3;
    private static final AddressPlan PLAN = AddressPlan.IPV6;

    private final VirtualClock clock = new VirtualClock();
    private final Map<Integer, FrameReceiver> nodes = new TreeMap<>();
    private final Map<Integer, Double> signalDbm = new HashMap<>(Map.of(1, -90.0, 2, -100.0, REMOTE, -90.0));
    private final RecordedTrace remoteTrace = new RecordedTrace(clock);
    private final List<byte[]> uplink = new ArrayList<>();
    private final List<Network> networks = new ArrayList<>();
    private Predicate<Frame> lost = frame -> false;
    private DiscoverySettings settings;
    private int losses;

    private void start(Model model, boolean reselect) {
        settings = new DiscoverySettings(model, 33, Duration.ofMillis(320), -125, 0, reselect);
        addRelay(1);
        addRelay(2);
        RemoteUe remote =
                new RemoteUe(context(remoteTrace), link(REMOTE), settings, networks::add, silence -> losses++);
        nodes.put(REMOTE, remote);
        remote.searchFrom(Duration.ZERO);
    }

    private Relay addRelay(int address) {
        Relay relay = new Relay(context(Trace.NONE), link(address), PLAN, settings);
        nodes.put(address, relay);
        relay.start();
        return relay;
    }

    private Context context(Trace trace) {
        return new Context(clock, new SplittableRandom(1), new SplittableRandom(2), Timing.DEFAULTS, trace);
    }

    private RadioLink link(int address) {
        return new RadioLink() {
            @Override
            public int address() {
                return address;
            }

            @Override
            public void send(Frame sent) {
                Frame frame = sent.heardAt(signalDbm.get(address));
                if (frame.kind() == Frame.Kind.NETWORK) {
                    uplink.add(frame.payload());
                } else if (!lost.test(frame)) {
                    nodes.keySet().stream()
                            .filter(to -> to == frame.destination() || (frame.isToGroup() && to != address))
                            .forEach(to -> deliver(to, frame));
                }
            }

            @Override
            public void join(int group) {}
        };
    }

    private void deliver(int to, Frame frame) {
        clock.after(Duration.ofMillis(10), () -> {
            try {
                nodes.get(to).receive(frame);
            } catch (MalformedException e) {
                throw new AssertionError(e);
            }
        });
    }

    private List<Integer> relaysUsed() {
        return networks.stream().map(network -> PLAN.nodeOf(network.address())).toList();
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void afterFourPeriodsTheStrongestRelayIsLinkedInFourMessages(Model model) {
        start(model, false);
        clock.runFor(Duration.ofMillis(1_279));
        assertThat(remoteTrace.messages).isEmpty();
        clock.runFor(Duration.ofMillis(100));

        assertThat(remoteTrace.messages)
                .containsExactly(
                        "> Direct Communication Request",
                        "< Direct Security Mode Command",
                        "> Direct Security Mode Complete",
                        "< Direct Communication Accept");
        assertThat(relaysUsed()).containsExactly(1);
    }

    @Test
    void aRelayBelowTheThresholdIsNotUsed() {
        signalDbm.putAll(Map.of(1, -125.1, 2, -130.0));
        start(Model.A, false);
        clock.runFor(Duration.ofSeconds(10));

        assertThat(remoteTrace.messages).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theLinkComesUpWhicheverOfItsMessagesIsLost(int which) {
        AtomicInteger count = new AtomicInteger();
        lost = frame -> frame.kind() == Frame.Kind.SIDELINK_SIGNALLING && count.incrementAndGet() == which;
        start(Model.A, false);
        clock.runFor(Duration.ofMillis(1_280 + 400 + 50));

        assertThat(relaysUsed()).containsExactly(1);
    }

    @Test
    void packetsAreForwardedBothWays() throws MalformedException {
        start(Model.A, false);
        clock.runFor(Duration.ofSeconds(2));
        List<String> received = new ArrayList<>();
        InetSocketAddress server = new InetSocketAddress(PLAN.addressOf(AddressPlan.SERVER), 5060);
        Port port = networks.get(0).open(5060, (payload, from) -> received.add(payload.toString(UTF_8)));

        port.send(Unpooled.copiedBuffer("up", UTF_8), server);
        deliver(
                1,
                new Frame(
                        Frame.Kind.NETWORK,
                        0,
                        0,
                        new UdpPacket(server, port.address(), Unpooled.copiedBuffer("down", UTF_8))
                                .encode(Priority.VOICE)));
        clock.runFor(Duration.ofMillis(50));

        assertThat(UdpPacket.decode(uplink.get(0)).source()).isEqualTo(port.address());
        assertThat(received).containsExactly("down");
    }

    @Test
    void aDeadRelayIsGivenUpAfterFourKeepAlivesAndTheOtherIsTaken() {
        start(Model.A, false);
        clock.runFor(Duration.ofSeconds(2));
        lost = frame -> frame.source() == 1;
        clock.runFor(Duration.ofSeconds(2));

        assertThat(remoteTrace.messages.subList(4, 9))
                .containsSequence(Collections.nCopies(4, "> Direct Communication Keepalive"));
        assertThat(losses).isOne();
        assertThat(relaysUsed()).containsExactly(1, 2);
    }

    @Test
    void aRestartedRelayTellsItsRemoteUeToLinkAgain() {
        start(Model.A, false);
        clock.runFor(Duration.ofSeconds(2));
        addRelay(1);
        clock.runFor(Duration.ofSeconds(1));

        assertThat(remoteTrace.messages).contains("< Direct Communication Release");
        assertThat(relaysUsed()).containsExactly(1, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStrongerRelayIsTakenOnlyWithReselection(boolean reselect) {
        start(Model.A, reselect);
        clock.runFor(Duration.ofSeconds(2));
        signalDbm.put(2, -60.0);
        clock.runFor(Duration.ofSeconds(10));

        assertThat(relaysUsed()).isEqualTo(reselect ? List.of(1, 2) : List.of(1));
    }
}
