package mcptt.client.profile;

import java.time.Duration;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sip.Way;

/**
 * The MCPTT service that a client uses on-network.
 *
 * @param uri the public service identity of the participating function
 * @param sipPort the client's own, or 0 for any
 * @param registrationCheck how often to ask whether the server still knows this client
 * @param format what the client offers
 * @param reportInterval the mean time between RTCP reports, or zero for none
 */
public record ServiceProfile(
        String domain,
        String uri,
        Way server,
        int sipPort,
        Duration registrationCheck,
        AudioFormat format,
        Duration reportInterval) {}
