/** On-network procedures: getting into service, and prearranged group calls. */
@NullMarked
package mcptt.client.onnetwork;

import org.jspecify.annotations.NullMarked;
