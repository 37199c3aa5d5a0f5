package mcptt.server.media;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mcptt.core.net.Port;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.SessionDescription;
import mcptt.server.floor.Participant;
import org.jspecify.annotations.Nullable;

/** Sends the talker's packets to everyone else. The destinations are worked out once for each talker. */
final class FanOut {
    /** The listeners who know AMR-WB by the same payload type; nearly always all of them. */
    private record Audience(int payloadType, InetSocketAddress[] addresses) {}

    private final Port port;
    private final Collection<Participant> members;
    private final ByteBuf renumbered = Unpooled.buffer(0);
    private @Nullable Participant talker;
    private Audience[] audiences = {};

    FanOut(Port port, Collection<Participant> members) {
        this.port = port;
        this.members = members;
    }

    void membersChanged() {
        talker = null;
    }

    void forward(Participant from, RtpPacket packet) {
        if (from != talker) {
            talker = from;
            audiences = audiencesOf(from);
        }
        for (Audience audience : audiences) {
            int type = audience.payloadType();
            port.send(
                    type == packet.payloadType() ? packet.bytes() : packet.renumberInto(renumbered, type),
                    audience.addresses());
        }
    }

    private Audience[] audiencesOf(Participant from) {
        Map<Integer, List<InetSocketAddress>> byPayloadType = new TreeMap<>();
        for (Participant listener : members) {
            if (listener != from) {
                SessionDescription media = listener.member().media();
                byPayloadType
                        .computeIfAbsent(media.format().payloadType(), type -> new ArrayList<>())
                        .add(media.audio());
            }
        }
        return byPayloadType.entrySet().stream()
                .map(entry -> new Audience(entry.getKey(), entry.getValue().toArray(InetSocketAddress[]::new)))
                .toArray(Audience[]::new);
    }
}
