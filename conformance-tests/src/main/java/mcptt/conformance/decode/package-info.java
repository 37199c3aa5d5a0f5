/** What a capture means: its messages, calls, access times and breaches of the standard. */
@NullMarked
package mcptt.conformance.decode;

import org.jspecify.annotations.NullMarked;
