/** Emergency calls from out of coverage, carried from UE to UE until they reach a cell. */
@NullMarked
package mcptt.relay.sos;

import org.jspecify.annotations.NullMarked;
