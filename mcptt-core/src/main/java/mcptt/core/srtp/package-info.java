/** SRTP and SRTCP with AES-GCM, as TS 33.180 keys them. */
@NullMarked
package mcptt.core.srtp;

import org.jspecify.annotations.NullMarked;
