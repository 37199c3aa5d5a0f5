/** Messages of every protocol as a name and named fields, which is how cases, traces and replays see them. */
@NullMarked
package mcptt.conformance.message;

import org.jspecify.annotations.NullMarked;
