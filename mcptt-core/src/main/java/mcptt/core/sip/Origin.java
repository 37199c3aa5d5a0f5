package mcptt.core.sip;

import java.net.InetAddress;

/**
 * Where a request began, as its last Via shows.
 *
 * @param translated whether it was seen at another address than it gave, as happens behind NAT
 */
public record Origin(InetAddress address, boolean translated) {}
