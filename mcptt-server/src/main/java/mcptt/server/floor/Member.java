package mcptt.server.floor;

import mcptt.core.sdp.SessionDescription;

/** What a call's signalling agreed with one of its users. */
public record Member(String id, SessionDescription media, int highestPriority, boolean queueing) {}
