package mcptt.conformance.replay;

import java.net.InetSocketAddress;

/** Where the target did otherwise than the captured party, at seconds from the capture's start. */
public record Difference(double seconds, InetSocketAddress peer, String captured, String live) {}
