/** The controlling function: prearranged group calls, TS 24.379 10.1.1.4. */
@NullMarked
package mcptt.server.groupcall;

import org.jspecify.annotations.NullMarked;
