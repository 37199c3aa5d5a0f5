/** Media plane control messages, TS 24.380 clause 8, and the floor queue that arbitrators keep. */
@NullMarked
package mcptt.core.floor;

import org.jspecify.annotations.NullMarked;
