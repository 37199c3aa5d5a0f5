package mcptt.conformance.simulator;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import mcptt.conformance.message.FloorFields;
import mcptt.conformance.message.Message;
import mcptt.conformance.wire.Wire;
import mcptt.core.floor.Field;
import mcptt.core.floor.FloorCodec;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.net.Port;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.AmrWbPayload;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** A party's voice and floor control. */
final class MediaEnd {
    /** A frame of AMR-WB's lowest mode, with its 132 bits all zero. */
    private static final byte[] FRAME = Arrays.copyOf(new byte[] {0x04}, 18);

    private static final int TICKS_PER_FRAME = 320;

    private record Link(Port audio, Port floor, SessionDescription peer) {}

    private final Stage stage;
    private final String party;
    private final int ssrc;
    private final Port audio;
    private final Port floor;
    private final Timer voice;
    private @Nullable Link link;
    private int rtpSsrc;
    private int frames;
    private int floorChanges;

    MediaEnd(Stage stage, String party, String inbox, int ssrc) {
        this.stage = stage;
        this.party = party;
        this.ssrc = ssrc;
        this.rtpSsrc = ssrc;
        this.audio = stage.wire.open(0, packet -> stage.receive(inbox, packet));
        this.floor = stage.wire.open(0, packet -> stage.receive(inbox, packet));
        this.voice = stage.wire.timer(() -> speak(false));
    }

    int ssrc() {
        return ssrc;
    }

    /** Describes this end's own ports. RTCP shares the voice's, and is not answered. */
    SessionDescription describe(FloorOptions options) {
        SessionDescription usual = SessionDescription.of(audio.address(), AudioFormat.DEFAULT, options);
        return new SessionDescription(
                usual.audio(),
                usual.audio(),
                usual.format(),
                Optional.of(floor.address()),
                options,
                usual.streams(),
                usual.encryption());
    }

    void connect(SessionDescription peer) {
        connect(audio, floor, peer);
    }

    void connect(Port audioPort, Port floorPort, SessionDescription peer) {
        link = new Link(audioPort, floorPort, peer);
        rtpSsrc = peer.options().rtpSsrc().orElse(rtpSsrc);
    }

    /** A server may choose the talker's SSRC. */
    void took(Message message) {
        if (message.is("Floor Granted") && message.has("rtp-ssrc") && !message.has("user-id")) {
            rtpSsrc = (int) message.number("rtp-ssrc");
        }
    }

    /** Sends a floor control message or starts the voice, and returns false if the name is of neither. */
    boolean send(String name, Map<String, String> fields) {
        if (name.equals("RTP")) {
            speak(true);
            return true;
        }
        Optional<FloorMessageType> type = FloorFields.typeNamed(name);
        type.ifPresent(known -> sendFloor(known, fields));
        return type.isPresent();
    }

    void stopVoice() {
        voice.stop();
    }

    private void sendFloor(FloorMessageType type, Map<String, String> fields) {
        FloorMessage message =
                FloorMessage.of(type, link().peer().options().floorSsrc().orElse(ssrc));
        if ((type == FloorMessageType.FLOOR_TAKEN || type == FloorMessageType.FLOOR_IDLE)
                && !fields.containsKey("user-id")) {
            message = message.with(Field.SEQUENCE_NUMBER, ++floorChanges);
        }
        for (Map.Entry<String, String> field : fields.entrySet()) {
            message = FloorFields.with(message, field.getKey(), field.getValue());
        }
        InetSocketAddress to = link().peer().floor().orElseThrow(() -> new CannotSend("the call has no floor control"));
        stage.send(party, link().floor(), to, ByteBufUtil.getBytes(FloorCodec.encode(message)));
    }

    private void speak(boolean first) {
        AudioFormat format = link().peer().format();
        ByteBuf packet = Unpooled.buffer().writeZero(RtpPacket.HEADER);
        RtpPacket.setHeader(packet, first, format.payloadType(), ++frames, frames * TICKS_PER_FRAME, rtpSsrc);
        AmrWbPayload.pack(FRAME, format.octetAligned(), Unpooled.buffer(), packet);
        stage.send(party, link().audio(), link().peer().audio(), ByteBufUtil.getBytes(packet));
        voice.startAt(Wire.now() + AmrWbMode.FRAME.toNanos());
    }

    private Link link() {
        if (link == null) {
            throw new CannotSend("no usable SDP has come");
        }
        return link;
    }
}
