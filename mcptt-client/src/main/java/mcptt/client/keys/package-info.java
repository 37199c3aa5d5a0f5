/** A client's keys for its groups, its private calls and its server, TS 33.180. */
@NullMarked
package mcptt.client.keys;

import org.jspecify.annotations.NullMarked;
