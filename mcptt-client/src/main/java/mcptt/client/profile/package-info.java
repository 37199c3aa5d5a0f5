/** Who a client's user is, and the groups that they belong to. */
@NullMarked
package mcptt.client.profile;

import org.jspecify.annotations.NullMarked;
