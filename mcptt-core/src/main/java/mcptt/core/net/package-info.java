/** The network port: all that protocol code knows of sockets. */
@NullMarked
package mcptt.core.net;

import org.jspecify.annotations.NullMarked;
