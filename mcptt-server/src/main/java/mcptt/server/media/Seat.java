package mcptt.server.media;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.Flow;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.srtp.Guard;
import mcptt.core.time.Clock;
import mcptt.server.floor.Participant;
import mcptt.server.gate.Access;
import mcptt.server.gate.Gate;
import org.jspecify.annotations.Nullable;

/** One member's place in a call's media. Signalling holds it as a token; all its state is the media loop's. */
public final class Seat implements Gate.Tenant {
    final Access access;
    final Guard guard;
    final Signature floorSignature = new Signature();
    final Signature voiceSignature = new Signature();

    @Nullable
    Gate gate;

    @Nullable
    Participant participant;

    /** The SSRC of the member's voice, and whether any has been forwarded since their last sender report. */
    int ssrc;

    boolean heardSinceReport;

    private final MediaSession session;
    private @Nullable SessionDescription peer;

    Seat(MediaSession session, Access access, Guard guard) {
        this.guard = guard;
        this.session = session;
        this.access = access;
    }

    @Override
    public Clock loop() {
        return session.clock();
    }

    @Override
    public void receive(Flow flow, ByteBuf datagram) throws MalformedException {
        if (peer != null) {
            session.receive(this, flow, datagram);
        }
    }

    @Override
    public void floorMoved() {
        if (participant != null) {
            participant.remind();
        }
    }

    SessionDescription peer() {
        return requireNonNull(peer);
    }

    void setPeer(@Nullable SessionDescription description) {
        peer = description;
    }

    boolean isTaken() {
        return peer != null;
    }

    boolean wantsVoice() {
        return participant == null || participant.wantsVoice();
    }
}
