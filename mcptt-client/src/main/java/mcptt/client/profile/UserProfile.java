package mcptt.client.profile;

import mcptt.core.rtp.AmrWbMode;

/** A user: their MCPTT ID, which is also their SIP identity, their floor priority and their voice. */
public record UserProfile(String id, int priority, AmrWbMode voice) {}
