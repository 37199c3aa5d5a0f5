package mcptt.core.sdp;

import java.util.Base64;
import mcptt.core.net.MalformedException;

/**
 * What an SDP says of its media's protection.
 *
 * @param on whether the voice is RTP/SAVP, and so the rest SRTCP
 * @param key a private call's MIKEY message in base64 (RFC 4567), or the empty string
 */
public record Encryption(boolean on, String key) {
    public static final Encryption OFF = new Encryption(false, "");
    public static final Encryption ON = new Encryption(true, "");

    public static Encryption with(byte[] keyMessage) {
        return new Encryption(true, Base64.getEncoder().encodeToString(keyMessage));
    }

    public byte[] keyMessage() throws MalformedException {
        try {
            return Base64.getDecoder().decode(key);
        } catch (IllegalArgumentException e) {
            throw new MalformedException("the key in the SDP is not base64");
        }
    }
}
