package mcptt.conformance.simulator;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mcptt.conformance.cases.Profile;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.message.Dissector;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Packet;
import mcptt.conformance.message.Protocol;
import mcptt.conformance.wire.Wire;
import mcptt.core.net.Port;
import mcptt.core.time.Clock;

/** What the parties of one case share: the wire, the messages that no step has taken yet, and the ladder. */
final class Stage {
    private static final long PAUSE_IN_VOICE_NANOS = 200 * Clock.MILLISECOND;

    /** A message for a party. One that is {@code routine} has been answered without a step. */
    record Arrival(long nanos, String party, Message message, boolean routine) {}

    final TestCase testCase;
    final Profile profile;
    final Wire wire;
    final List<Arrival> pending = new ArrayList<>();
    final List<Outcome.Rung> ladder = new ArrayList<>();
    private final Map<List<String>, Long> lastVoice = new HashMap<>();
    private final long startNanos = Wire.now();
    int step;
    /** Once the steps are done, every request is answered, so that the tested side can end in good order. */
    boolean over;

    Stage(TestCase testCase, Profile profile, Wire wire) {
        this.testCase = testCase;
        this.profile = profile;
        this.wire = wire;
    }

    String testedName() {
        return testCase.side() == TestCase.Side.SERVER ? "server" : "client";
    }

    Duration elapsed() {
        return Duration.ofNanos(Wire.now() - startNanos);
    }

    void send(String party, Port from, InetSocketAddress to, byte[] payload) {
        wire.send(from, to, payload);
        Dissector.decode(new Packet(0, to, to, payload))
                .forEach(message -> draw(Wire.now(), party, testedName(), message));
    }

    void receive(String party, Packet packet) {
        Dissector.decode(packet).forEach(message -> arrived(new Arrival(packet.nanos(), party, message, false)));
    }

    void arrived(Arrival arrival) {
        pending.add(arrival);
        draw(arrival.nanos(), testedName(), arrival.party(), arrival.message());
    }

    /** Of voice, only the start of each spurt is drawn. */
    void draw(long nanos, String from, String to, Message message) {
        Long last = message.is("RTP") ? lastVoice.put(List.of(from, to), nanos) : null;
        if (!over && message.protocol() != Protocol.RTCP && (last == null || nanos - last > PAUSE_IN_VOICE_NANOS)) {
            ladder.add(new Outcome.Rung((nanos - startNanos) / 1e9, step, from, to, message.name()));
        }
    }
}
