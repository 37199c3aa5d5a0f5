/** MIKEY-SAKKE (RFC 6509) as TS 33.180 uses it: keys that are sent to a name, signed by a name. */
@NullMarked
package mcptt.core.mikey;

import org.jspecify.annotations.NullMarked;
