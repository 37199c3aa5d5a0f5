package mcptt.client.floor;

import mcptt.client.line.Line;
import mcptt.client.line.Notice;
import mcptt.client.profile.UserProfile;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorQueue;
import mcptt.core.machine.Context;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.trace.AccessResult;

/** The floor of an off-network broadcast: the originator has it from the start, and everyone else listens. */
public final class BroadcastFloor implements Floor {
    private final Line line;
    private final MediaPlane media;
    private final OffNetworkMessages messages;
    private final Runnable onVoice;
    private boolean talking;

    public BroadcastFloor(Context context, UserProfile user, Line line, MediaPlane media, Runnable onVoice) {
        this.line = line;
        this.media = media;
        this.messages = new OffNetworkMessages(context.timing(), user, line, media.ssrc(), false, true);
        this.onVoice = onVoice;
        media.attach(line, this);
    }

    /** The originator starts to talk. */
    @Override
    public void pressed() {
        talking = true;
        media.send(messages.granted(messages.ownRequest(), new FloorQueue<>(0)));
        line.button().settle(AccessResult.IMMEDIATE);
        line.tell(Notice.Kind.GRANTED);
        media.startTalking();
    }

    @Override
    public void released() {
        if (talking) {
            talking = false;
            media.stopTalking();
            media.send(messages.release());
        }
    }

    @Override
    public void receive(FloorMessage message) {}

    @Override
    public void receive(RtpPacket packet) {
        if (!talking) {
            media.play(packet);
            onVoice.run();
        }
    }

    @Override
    public void close() {
        released();
        media.close();
    }
}
