package mcptt.server.media;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import mcptt.core.call.Urgency;
import mcptt.core.floor.FloorCodec;
import mcptt.core.floor.FloorMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.MediaPorts;
import mcptt.core.rtp.RtcpReport;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.time.Clock;
import mcptt.server.floor.Arbitrator;
import mcptt.server.floor.Entry;
import mcptt.server.floor.Member;
import mcptt.server.floor.Participant;
import mcptt.server.gate.Access;
import mcptt.server.gate.Gate;
import mcptt.server.gate.MediaLoop;
import org.jspecify.annotations.Nullable;

/** One call's media, on its loop: whose each packet is, and where it may go. */
final class MediaSession {
    private static final int LONGEST_EARLY_MESSAGE = 512;

    private final MediaLoop loop;

    private final Set<Seat> seats = new LinkedHashSet<>();
    private final Map<InetSocketAddress, Seat> onCommonPorts = new HashMap<>();
    /** Floor messages that may have overtaken their senders' entry into the call. */
    private final Map<InetSocketAddress, ByteBuf> early = new HashMap<>();

    private final FanOut fanOut;
    private final RtpPacket voice = new RtpPacket();
    private @Nullable MediaPorts commonPorts;
    private @Nullable Arbitrator arbitrator;
    private Urgency urgency = Urgency.NORMAL;

    MediaSession(MediaLoop loop) {
        this.loop = loop;

        this.fanOut = new FanOut(loop.clock(), seats);
    }

    /** Without an arbitrator the call has no floor control, and all voice is forwarded. */
    void controlFloor(Arbitrator floor) {
        arbitrator = floor;
    }

    Clock clock() {
        return loop.clock();
    }

    /** Finds ports for a seat, and returns the address of its voice. */
    InetSocketAddress reserve(Seat seat) {

        if (seat.access instanceof Access.OwnGate own) {
            seat.gate = new Gate(loop, own.origin(), seat.guard, null);
        } else if (seat.access instanceof Access.Lent lent) {
            seat.gate = lent.gate();
        } else if (commonPorts == null) {
            commonPorts = MediaPorts.open(loop.network(), loop.context().random(), this::receiveOnCommonPort);
        }
        seats.add(seat);
        mark(seat);
        return seat.gate != null
                ? seat.gate.audioAddress()
                : requireNonNull(commonPorts).audio().address();
    }

    void admit(Seat seat, SessionDescription peer, OptionalInt floorSsrc, Member member, Entry entry) {
        move(seat, peer, floorSsrc);
        if (arbitrator != null) {
            seat.participant = arbitrator.add(member, entry, message -> send(seat, Flow.FLOOR, message));
        }
        if (seat.gate != null) {
            seat.gate.let(seat);
        }
        peer.floor()
                .map(early::remove)
                .ifPresent(message -> clock().execute(() -> {
                    try {
                        seat.receive(Flow.FLOOR, seat.guard.open(Flow.FLOOR, message));
                    } catch (MalformedException e) {
                        loop.context().trace().discarded(e.reason());
                    }
                }));
    }

    void move(Seat seat, SessionDescription peer, OptionalInt floorSsrc) {
        seat.floorSignature.expect(floorSsrc);
        unseat(seat);
        seat.setPeer(peer);
        if (seat.gate == null) {
            addressesOf(seat).forEach(address -> onCommonPorts.put(address, seat));
        } else if (seat.access instanceof Access.OwnGate) {
            seat.gate.aim(peer, floorSsrc, clock());
        }
    }

    void vacate(Seat seat) {
        unseat(seat);
        seats.remove(seat);
        if (arbitrator != null && seat.participant != null) {
            arbitrator.remove(seat.participant);
            seat.participant = null;
        }
        if (seat.gate != null && seat.access instanceof Access.Lent) {
            seat.gate.vacate(seat);
        } else if (seat.gate != null) {
            seat.gate.close(clock());
        }
        seat.gate = null;
    }

    void setUrgency(Urgency next, Set<String> declaredBy) {
        urgency = next;
        seats.forEach(this::mark);
        if (arbitrator != null) {
            arbitrator.setUrgency(urgency, declaredBy);
        }
    }

    void close() {
        if (arbitrator != null) {
            arbitrator.release();
        }
        List.copyOf(seats).forEach(this::vacate);
        if (commonPorts != null) {
            commonPorts.close();
        }
    }

    void receive(Seat seat, Flow flow, ByteBuf datagram) throws MalformedException {
        Participant participant = seat.participant;
        if (flow == Flow.VOICE && RtpPacket.isRtp(datagram)) {
            if (voice.wrap(datagram).isKeepAlive()) {
                return;
            }
            if (participant == null || participant.hasPermission()) {
                seat.voiceSignature.require(voice.ssrc()); // A talker may change it between bursts only.
            }
            if (participant == null || participant.admits(voice)) {
                seat.ssrc = voice.ssrc();
                seat.heardSinceReport = true;
                fanOut.forward(seat, voice, commonPorts);
            }
        } else if (flow != Flow.FLOOR) {
            forwardReport(seat, datagram);
        } else if (participant != null) {
            for (FloorMessage message : FloorCodec.decode(datagram)) {
                seat.floorSignature.require(message.ssrc());
                if (!participant.hasPermission()) {
                    seat.voiceSignature.expect(OptionalInt.empty());
                }
                participant.receive(message);
            }
            fanOut.reset();
        }
    }

    private void receiveOnCommonPort(Flow flow, ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        Seat seat = onCommonPorts.get(from);
        if (seat != null) {
            receive(seat, flow, flow == Flow.VOICE ? datagram : seat.guard.open(flow, datagram));
        } else if (flow == Flow.FLOOR && datagram.readableBytes() <= LONGEST_EARLY_MESSAGE) {
            if (early.size() >= seats.size()) {
                early.clear();
            }
            early.put(from, Unpooled.copiedBuffer(datagram));
        }
    }

    /** As an RTP translator (RFC 3550 7.2): a talker's report goes to all, and a listener's to the talkers in it. */
    private void forwardReport(Seat reporter, ByteBuf datagram) throws MalformedException {
        RtcpReport report = RtcpReport.decode(datagram).orElse(null);
        if (report == null) {
            return;
        }
        boolean toAll = report.sent().isPresent() && reporter.heardSinceReport;
        reporter.heardSinceReport = false;
        for (Seat seat : seats) {
            if (seat != reporter
                    && seat.isTaken()
                    && (toAll || report.blocks().stream().anyMatch(block -> block.ssrc() == seat.ssrc))) {
                send(seat, Flow.REPORTS, datagram);
            }
        }
    }

    private void send(Seat seat, Flow flow, ByteBuf datagram) {
        if (seat.gate != null) {
            seat.gate.send(flow, datagram, clock());
        } else if (seat.isTaken()) {
            ByteBuf sealed = seat.guard.seal(flow, datagram);
            if (sealed != null) {
                seat.peer()
                        .addressOf(flow)
                        .ifPresent(to -> requireNonNull(commonPorts).of(flow).send(sealed, to));
            }
        }
    }

    private void mark(Seat seat) {
        if (seat.gate != null) {
            seat.gate.mark(urgency, clock());
        } else {
            requireNonNull(commonPorts).mark(urgency);
        }
    }

    private void unseat(Seat seat) {
        if (seat.isTaken()) {
            addressesOf(seat).forEach(address -> onCommonPorts.remove(address, seat));
        }
        seat.setPeer(null);
        fanOut.reset();
    }

    private static Stream<InetSocketAddress> addressesOf(Seat seat) {
        return Stream.of(Flow.values()).flatMap(flow -> seat.peer().addressOf(flow).stream());
    }
}
