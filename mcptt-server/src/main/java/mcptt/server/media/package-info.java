/** A call's ports and its RTP fan-out, on the event loop that the call was given. */
@NullMarked
package mcptt.server.media;

import org.jspecify.annotations.NullMarked;
