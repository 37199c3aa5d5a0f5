/** What a UE learns of its surroundings from HELLOs. */
@NullMarked
package mcptt.relay.neighbours;

import org.jspecify.annotations.NullMarked;
