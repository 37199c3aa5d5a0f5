/** A small key management service for labs, and the files in which users and servers get their keys. */
@NullMarked
package mcptt.testbed.keys;

import org.jspecify.annotations.NullMarked;
