package mcptt.server.media;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.MediaPorts;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.time.Clock;
import mcptt.server.gate.Gate;
import org.jspecify.annotations.Nullable;

/** Sends a talker's packets to everyone else. The destinations are worked out once for each talker. */
final class FanOut {
    /** The listeners who take AMR-WB in one way; nearly always all of them. */
    private record Audience(AudioFormat format, InetSocketAddress[] onCommonPort, Gate[] gates) {}

    private final Clock loop;
    private final Collection<Seat> seats;
    private final ByteBuf converted = Unpooled.buffer(0);
    private final IdentityHashMap<Seat, Audience[]> audiences = new IdentityHashMap<>(2);

    FanOut(Clock loop, Collection<Seat> seats) {
        this.loop = loop;
        this.seats = seats;
    }

    /** Forgets what it has worked out, since the listeners or the talkers may have changed. */
    void reset() {
        audiences.clear();
    }

    void forward(Seat talker, RtpPacket packet, @Nullable MediaPorts common) {
        Audience[] all = audiences.get(talker);
        if (all == null) {
            all = audiencesOf(talker);
            audiences.put(talker, all);
        }
        AudioFormat sent = talker.peer().format();
        for (Audience audience : all) {
            AudioFormat wanted = audience.format();
            boolean fits = talker.peer().encryption().on()
                    || (wanted.payloadType() == packet.payloadType() && wanted.octetAligned() == sent.octetAligned());
            ByteBuf bytes = fits ? packet.bytes() : packet.convertInto(converted, sent, wanted);
            if (common != null) {
                common.audio().send(bytes, audience.onCommonPort());
            }
            for (Gate gate : audience.gates()) {
                gate.send(Flow.VOICE, bytes, loop);
            }
        }
    }

    private Audience[] audiencesOf(Seat talker) {
        Map<AudioFormat, List<Seat>> byFormat = seats.stream()
                .filter(seat -> seat != talker && seat.isTaken() && seat.wantsVoice())
                .collect(Collectors.groupingBy(seat -> seat.peer().format(), LinkedHashMap::new, Collectors.toList()));
        return byFormat.entrySet().stream()
                .map(alike -> new Audience(
                        alike.getKey(),
                        alike.getValue().stream()
                                .filter(seat -> seat.gate == null)
                                .map(seat -> seat.peer().audio())
                                .toArray(InetSocketAddress[]::new),
                        alike.getValue().stream()
                                .map(seat -> seat.gate)
                                .filter(Objects::nonNull)
                                .toArray(Gate[]::new)))
                .toArray(Audience[]::new);
    }
}
