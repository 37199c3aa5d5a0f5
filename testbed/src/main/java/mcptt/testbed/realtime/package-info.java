/** The processes of a real-time run, and what they say to each other. Packets go by UDP and all else by TCP. */
@NullMarked
package mcptt.testbed.realtime;

import org.jspecify.annotations.NullMarked;
