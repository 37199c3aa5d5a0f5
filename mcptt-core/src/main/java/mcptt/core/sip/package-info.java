/** SIP over UDP: messages, and the transactions and dialogs of RFC 3261. */
@NullMarked
package mcptt.core.sip;

import org.jspecify.annotations.NullMarked;
