/** The users and groups that a server is given. */
@NullMarked
package mcptt.server.config;

import org.jspecify.annotations.NullMarked;
