/** Reads capture files as a stream, down to UDP payloads and the SIP messages in TCP. */
@NullMarked
package mcptt.conformance.capture;

import org.jspecify.annotations.NullMarked;
