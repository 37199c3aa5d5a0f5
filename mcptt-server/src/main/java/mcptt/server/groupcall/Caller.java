package mcptt.server.groupcall;

import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.ServerTransaction;
import mcptt.server.homing.ServedUser;

/** A user whose INVITE awaits its answer. */
record Caller(ServedUser user, SessionDescription offer, ServerTransaction invite) {}
