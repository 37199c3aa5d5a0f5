package mcptt.core.rtp;

/** Twenty milliseconds of one talker, as {@link AmrWbPayload} stores a frame. A frame that was lost has no octets. */
public record VoiceFrame(int ssrc, byte[] octets) {}
