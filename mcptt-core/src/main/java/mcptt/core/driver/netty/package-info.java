/** The real-time driver: Netty's event loops and real sockets. */
@NullMarked
package mcptt.core.driver.netty;

import org.jspecify.annotations.NullMarked;
