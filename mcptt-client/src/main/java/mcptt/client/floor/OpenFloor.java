package mcptt.client.floor;

import mcptt.client.line.Line;
import mcptt.client.line.Notice;
import mcptt.core.floor.FloorMessage;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.trace.AccessResult;

/** A call without floor control: both can talk at once, and the button only opens the microphone. */
public final class OpenFloor implements Floor {
    private final Line line;
    private final MediaPlane media;

    public OpenFloor(Line line, MediaPlane media) {
        this.line = line;
        this.media = media;
        media.attach(line, this);
        if (line.button().isWaiting()) {
            pressed();
        }
    }

    @Override
    public void pressed() {
        line.button().settle(AccessResult.IMMEDIATE);
        line.tell(Notice.Kind.GRANTED);
        media.startTalking();
    }

    @Override
    public void released() {
        media.stopTalking();
    }

    @Override
    public void receive(FloorMessage message) {}

    @Override
    public void receive(RtpPacket packet) {
        media.play(packet);
    }

    @Override
    public void close() {
        media.detach();
    }
}
