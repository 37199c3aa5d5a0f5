/** A small HTTP server. */
@NullMarked
package mcptt.testbed.web;

import org.jspecify.annotations.NullMarked;
