package mcptt.conformance.decode;

import java.net.InetSocketAddress;
import java.util.Optional;
import mcptt.conformance.capture.Captured;
import mcptt.conformance.message.Message;
import mcptt.core.sdp.SessionDescription;

/**
 * A message in a capture.
 *
 * @param copy whether the same packet has just been seen on another interface
 */
public record Sighting(Captured captured, Message message, boolean copy) {
    public long nanos() {
        return captured.packet().nanos();
    }

    public InetSocketAddress from() {
        return captured.packet().from();
    }

    public InetSocketAddress to() {
        return captured.packet().to();
    }

    public Optional<SessionDescription> sdp() {
        return message.sdp();
    }
}
