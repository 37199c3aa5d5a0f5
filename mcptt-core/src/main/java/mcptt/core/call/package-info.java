/** What both ends of a call share: its kinds, how it is asked for, and its INVITE session. */
@NullMarked
package mcptt.core.call;

import org.jspecify.annotations.NullMarked;
