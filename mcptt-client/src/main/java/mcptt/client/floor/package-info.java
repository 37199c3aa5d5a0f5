/** Floor participants, TS 24.380: clause 6.2 on-network and clause 7 off-network. */
@NullMarked
package mcptt.client.floor;

import org.jspecify.annotations.NullMarked;
