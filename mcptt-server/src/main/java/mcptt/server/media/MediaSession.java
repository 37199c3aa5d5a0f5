package mcptt.server.media;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import mcptt.core.floor.FloorCodec;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.MediaPorts;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sip.SipUris;
import mcptt.server.config.ServerConfig.Group;
import mcptt.server.floor.Arbitrator;
import mcptt.server.floor.Entry;
import mcptt.server.floor.Member;
import mcptt.server.floor.Participant;

/** One call's two ports. A packet counts only if it comes from the address that a member's SDP gave. */
final class MediaSession {
    private final MediaPorts ports;
    private final Arbitrator arbitrator;
    private final FanOut fanOut;
    private final RtpPacket voice = new RtpPacket();
    private final Map<String, Participant> byId = new LinkedHashMap<>();
    private final Map<InetSocketAddress, Participant> byAudioAddress = new HashMap<>();
    private final Map<InetSocketAddress, Participant> byFloorAddress = new HashMap<>();

    MediaSession(MediaLoop loop, Group group, Runnable onInactive) {
        this.ports = MediaPorts.open(loop.network(), loop.context().random(), this::receiveVoice, this::receiveFloor);
        this.fanOut = new FanOut(ports.audio(), byId.values());
        this.arbitrator = new Arbitrator(
                loop.context(),
                SipUris.user(group.id()),
                group.queueSize(),
                ports.floor(),
                fanOut::forward,
                onInactive);
    }

    MediaPorts ports() {
        return ports;
    }

    void add(Member member, Entry entry) {
        remove(member.id());
        Participant participant = arbitrator.add(member, entry);
        byId.put(member.id(), participant);
        byAudioAddress.put(member.media().audio(), participant);
        byFloorAddress.put(member.media().floor(), participant);
        fanOut.membersChanged();
    }

    void remove(String userId) {
        Participant participant = byId.remove(userId);
        if (participant != null) {
            byAudioAddress.remove(participant.member().media().audio(), participant);
            byFloorAddress.remove(participant.member().media().floor(), participant);
            fanOut.membersChanged();
            arbitrator.remove(participant);
        }
    }

    void close() {
        arbitrator.release();
        ports.close();
    }

    private void receiveVoice(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        Participant participant = byAudioAddress.get(from);
        if (participant != null) {
            participant.receive(voice.wrap(datagram));
        }
    }

    private void receiveFloor(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        Participant participant = byFloorAddress.get(from);
        if (participant != null) {
            FloorCodec.decode(datagram).forEach(participant::receive);
        }
    }
}
