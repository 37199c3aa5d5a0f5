/** The link between a remote UE and its UE-to-network relay (TS 24.334 10.4), and forwarding over it. */
@NullMarked
package mcptt.relay.uetonetwork;

import org.jspecify.annotations.NullMarked;
