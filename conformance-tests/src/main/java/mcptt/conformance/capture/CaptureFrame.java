package mcptt.conformance.capture;

import java.nio.ByteBuffer;

/**
 * A link-layer frame as a capture file holds it.
 *
 * @param number counted from 1, as Wireshark does
 * @param device the interface that it was captured on
 */
record CaptureFrame(long number, long nanos, String device, int linkType, ByteBuffer bytes) {}
