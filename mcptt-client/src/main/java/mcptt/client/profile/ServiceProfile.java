package mcptt.client.profile;

import java.net.InetSocketAddress;
import java.time.Duration;

/**
 * The MCPTT service that a client uses on-network.
 *
 * @param uri the public service identity of the participating function
 * @param registrationCheck how often to ask whether the server still knows this client
 */
public record ServiceProfile(String domain, String uri, InetSocketAddress server, Duration registrationCheck) {}
