/** Session descriptions (RFC 4566) of MCPTT calls. */
@NullMarked
package mcptt.core.sdp;

import org.jspecify.annotations.NullMarked;
