/** Real sockets for code that runs step by step on a thread of its own. */
@NullMarked
package mcptt.conformance.wire;

import org.jspecify.annotations.NullMarked;
