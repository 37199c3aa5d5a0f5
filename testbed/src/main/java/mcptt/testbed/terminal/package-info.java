/** The terminal radio: a client on ordinary sockets, driven by a person or through a pipe. */
@NullMarked
package mcptt.testbed.terminal;

import org.jspecify.annotations.NullMarked;
