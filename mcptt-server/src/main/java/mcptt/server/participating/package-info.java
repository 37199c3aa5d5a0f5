/** The participating function: registration, service authorisation and affiliation. */
@NullMarked
package mcptt.server.participating;

import org.jspecify.annotations.NullMarked;
