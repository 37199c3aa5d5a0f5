package mcptt.client.profile;

import java.net.InetAddress;
import java.util.Optional;
import java.util.function.Function;
import mcptt.core.net.Network;

/**
 * The network on which a client reaches others without a server: the sidelink, or a LAN.
 *
 * @param addressOf the address of a user by their MCPTT ID, as far as it has been configured
 */
public record DirectNetwork(Network network, Function<String, Optional<InetAddress>> addressOf) {}
