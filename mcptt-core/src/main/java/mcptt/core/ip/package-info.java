/** UDP over IP for nodes on an emulated network, so that their packets read like a real network's. */
@NullMarked
package mcptt.core.ip;

import org.jspecify.annotations.NullMarked;
