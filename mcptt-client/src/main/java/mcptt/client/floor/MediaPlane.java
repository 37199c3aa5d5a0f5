package mcptt.client.floor;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.util.function.BiFunction;
import mcptt.client.profile.UserProfile;
import mcptt.client.voice.Voice;
import mcptt.core.floor.FloorCodec;
import mcptt.core.floor.FloorMessage;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Receiver;
import mcptt.core.rtp.MediaPorts;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** A client's side of one call's media: its two ports, its voice, and the floor machine that hears both. */
public final class MediaPlane {
    /** The floor machine. */
    interface Listener {
        void receive(FloorMessage message);

        void receive(RtpPacket packet);
    }

    private final MediaPorts ports;
    private final Voice voice;
    private final RtpPacket packet = new RtpPacket();
    private @Nullable Listener listener;
    private @Nullable SessionDescription peer;

    private MediaPlane(
            Context context, UserProfile user, String group, BiFunction<Receiver, Receiver, MediaPorts> open) {
        this.ports = open.apply(this::receiveVoice, this::receiveFloor);
        this.voice = new Voice(context, group, user.voice(), ports.audio());
    }

    /** Opens ports for a call through a server, which is named later with {@link #connect}. */
    public static MediaPlane unicast(Context context, Network network, UserProfile user, String group) {
        return new MediaPlane(
                context, user, group, (audio, floor) -> MediaPorts.open(network, context.random(), audio, floor));
    }

    public static MediaPlane multicast(
            Context context, Network network, UserProfile user, String group, SessionDescription session) {
        MediaPlane media =
                new MediaPlane(context, user, group, (audio, floor) -> MediaPorts.join(network, session, audio, floor));
        media.connect(session);
        return media;
    }

    public SessionDescription describe(AudioFormat format, FloorOptions options) {
        return SessionDescription.of(ports, format, options);
    }

    void connect(SessionDescription remote) {
        peer = remote;
    }

    void listen(Listener floorMachine) {
        listener = floorMachine;
    }

    int ssrc() {
        return voice.ssrc();
    }

    void send(FloorMessage message) {
        ports.floor().send(FloorCodec.encode(message), requireNonNull(peer).floor());
    }

    void startTalking() {
        voice.start(requireNonNull(peer));
    }

    void stopTalking() {
        voice.stop();
    }

    void play(RtpPacket frame) {
        voice.play(frame);
    }

    void close() {
        voice.stop();
        ports.close();
    }

    private void receiveVoice(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        if (listener != null && (peer == null || isFrom(from, peer.audio()))) {
            listener.receive(packet.wrap(datagram));
        }
    }

    private void receiveFloor(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        if (listener != null && (peer == null || isFrom(from, peer.floor()))) {
            FloorCodec.decode(datagram).forEach(listener::receive);
        }
    }

    private static boolean isFrom(InetSocketAddress source, InetSocketAddress expected) {
        return expected.getAddress().isMulticastAddress() || source.getAddress().equals(expected.getAddress());
    }
}
