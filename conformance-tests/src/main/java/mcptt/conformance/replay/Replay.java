package mcptt.conformance.replay;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.conformance.capture.Captured;
import mcptt.conformance.decode.Sighting;
import mcptt.conformance.message.Dissector;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Packet;
import mcptt.conformance.message.Protocol;
import mcptt.conformance.replay.Answers.Answer;
import mcptt.conformance.wire.Interference;
import mcptt.conformance.wire.Wire;
import mcptt.core.net.Port;
import mcptt.core.rtp.Flow;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.time.Clock;

/**
 * Sends a target what the captured party received, at the captured pace. Before each message it waits a while for the
 * answers that came before it in the capture, since those give the identifiers that it needs.
 */
public final class Replay {
    /** For a floor message, which nothing later depends on, and by which its time may differ. */
    private static final double FLOOR_PATIENCE_SECONDS = 0.4;

    public record Result(int sent, int compared, List<Difference> differences) {}

    /** The flow of the SIP dialog that a peer's media address belongs to. */
    private record Use(String callId, Flow flow) {}

    private final Recording recording;
    private final InetSocketAddress target;
    private final Wire wire;
    private final Rewriter rewriter;
    private final Answers answers;
    private final Map<InetSocketAddress, Port> ports = new HashMap<>();
    private final Map<InetSocketAddress, Use> uses = new HashMap<>();
    private final Map<String, Message> liveSdp = new HashMap<>();
    private final Map<Integer, Integer> ssrcs = new HashMap<>();
    private final long firstNanos;
    private final boolean comparesMedia;
    private int firstPort;
    /** The host's time less the capture's. */
    private long shift;

    private long heldAt = Long.MAX_VALUE;
    private int sent;

    private Replay(Recording recording, InetSocketAddress target, Wire wire, int firstPort) {
        this.recording = recording;
        this.target = target;

        this.wire = wire;
        this.firstPort = firstPort;
        this.rewriter = new Rewriter(recording.original(), target);
        this.answers = new Answers(rewriter::captured);
        this.comparesMedia = recording.hasMedia();
        this.firstNanos = recording.messages().get(0).nanos();
    }

    /** The first of the captured peers gets the port in {@code local}, where a client can be told to find its server. */
    public static Result run(
            Recording recording, InetSocketAddress local, InetSocketAddress target, Duration patience) {
        try (Wire wire = new Wire(local.getAddress(), target.getAddress(), Interference.NONE, packet -> {})) {
            return new Replay(recording, target, wire, local.getPort()).play(patience);
        }
    }

    private Result play(Duration patience) {
        Map<Sighting, Answer> expected = new HashMap<>();
        for (Sighting each : recording.messages()) {
            if (each.message().protocol() == Protocol.SIP) {
                portOf(recording.isAnswer(each) ? each.to() : each.from());
            }
            if (recording.isAnswer(each)) {
                answers.expect(secondsOf(each.nanos()), each.to(), each.message())
                        .ifPresent(answer -> expected.put(each, answer));
            }
        }
        shift = Wire.now() - firstNanos;
        Captured last = null;
        for (Sighting each : recording.messages()) {
            Answer answer = expected.get(each);
            if (answer != null) {
                awaitAnswer(answer, each.nanos(), patience);
            } else if (!recording.isAnswer(each) && !each.captured().equals(last)) {
                wire.await(() -> false, each.nanos() + shift);
                send(each);
            }
            last = each.captured();
        }
        long end = requireNonNull(last).packet().nanos();
        wire.await(() -> false, Math.max(Wire.now(), end + shift) + Math.round(FLOOR_PATIENCE_SECONDS * Clock.SECOND));
        return new Result(sent, answers.compared(), answers.differences(secondsOf(end)));
    }

    /** The capture's time stands still while an answer is overdue. */
    private void awaitAnswer(Answer answer, long nanos, Duration patience) {
        long wait = answer.message.protocol() == Protocol.SIP
                ? patience.toNanos()
                : Math.round(FLOOR_PATIENCE_SECONDS * Clock.SECOND / 2);
        heldAt = nanos;
        wire.await(() -> answer.counterpart != null, Math.max(Wire.now(), nanos + shift) + wait);
        heldAt = Long.MAX_VALUE;
        shift = Math.max(shift, Wire.now() - nanos);
    }

    private void send(Sighting sighting) {
        Message message = sighting.message();
        byte[] bytes = sighting.captured().packet().payload();
        if (message.protocol() == Protocol.SIP) {
            Optional<SessionDescription> sdp = sighting.sdp();
            sdp.ifPresent(own -> List.of(Flow.values())
                    .forEach(flow -> own.addressOf(flow)
                            .ifPresent(address -> uses.put(address, new Use(message.text("call-id"), flow)))));
            InetAddress host = sdp.map(own -> own.audio().getAddress())
                    .orElse(sighting.from().getAddress());
            Port port = portOf(sighting.from());
            rewriter.rewrite(
                            message,
                            bytes,
                            port.address(),
                            number -> portOf(new InetSocketAddress(host, number & 0xFFFF))
                                    .address()
                                    .getPort())
                    .ifPresent(rewritten -> transmit(port, target, rewritten));
            return;
        }
        Use use = uses.get(sighting.from());
        Message description = use == null ? null : liveSdp.get(use.callId());
        if (use != null && description != null && use.flow() != Flow.REPORTS) {
            ByteBuffer copy = ByteBuffer.wrap(bytes.clone());
            int at = message.protocol() == Protocol.RTP ? 8 : 4;
            copy.putInt(at, ssrcs.getOrDefault(copy.getInt(at), copy.getInt(at)));
            description
                    .sdp()
                    .flatMap(live -> live.addressOf(use.flow()))
                    .ifPresent(to -> transmit(portOf(sighting.from()), to, copy.array()));
        }
    }

    private void transmit(Port from, InetSocketAddress to, byte[] bytes) {
        wire.send(from, to, bytes);
        sent++;
    }

    private Port portOf(InetSocketAddress peer) {
        return ports.computeIfAbsent(peer, unused -> {
            int number = firstPort;
            firstPort = 0;
            return wire.open(number, packet -> receive(peer, packet));
        });
    }

    private void receive(InetSocketAddress peer, Packet packet) {
        double seconds = secondsOf(Math.min(packet.nanos() - shift, heldAt));
        for (Message live : Dissector.decode(packet)) {

            if (comparesMedia || live.protocol() == Protocol.SIP) {
                answers.got(seconds, FLOOR_PATIENCE_SECONDS, peer, live).ifPresent(captured -> learn(captured, live));
            }
        }
    }

    private void learn(Message captured, Message live) {
        if (captured.protocol() == Protocol.SIP) {
            rewriter.learn(captured, live);
        }
        if (live.has("sdp")) {
            liveSdp.put(captured.text("call-id"), live);
        }
        Stream.of("sdp.mc_floor_ssrc", "sdp.mc_ssrc", "rtp-ssrc")
                .filter(field -> captured.has(field) && live.has(field) && !live.is("Floor Taken"))
                .forEach(field -> ssrcs.put((int) captured.number(field), (int) live.number(field)));
    }

    private double secondsOf(long nanos) {
        return (double) (nanos - firstNanos) / Clock.SECOND;
    }
}
