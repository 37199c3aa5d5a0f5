/** The user's side of the client: a line for each group or private call, what they do, and what they are told. */
@NullMarked
package mcptt.client.line;

import org.jspecify.annotations.NullMarked;
