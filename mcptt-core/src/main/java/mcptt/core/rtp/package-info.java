/** RTP (RFC 3550), its AMR-WB payload (RFC 4867), and the ports that a call's media uses. */
@NullMarked
package mcptt.core.rtp;

import org.jspecify.annotations.NullMarked;
