package mcptt.conformance.message;

import java.net.InetSocketAddress;

/** A UDP payload, or one message of a TCP stream. Its time is in nanoseconds since 1970. */
public record Packet(long nanos, InetSocketAddress from, InetSocketAddress to, byte[] payload) {
    public Packet with(byte[] other) {
        return new Packet(nanos, from, to, other);
    }
}
