/** Plays one side of a capture against a live server or client, and compares the answers. */
@NullMarked
package mcptt.conformance.replay;

import org.jspecify.annotations.NullMarked;
