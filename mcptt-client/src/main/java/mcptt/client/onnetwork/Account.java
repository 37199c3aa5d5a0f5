package mcptt.client.onnetwork;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import mcptt.client.floor.MediaPlane;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.machine.Context;
import mcptt.core.net.Network;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.McpttInfo;

/** Who this client is to the server, and the way to it. */
final class Account {
    final Context context;
    final UserProfile user;
    final ServiceProfile service;
    final String clientId;

    private final Network network;
    private final SipEndpoint endpoint;
    private boolean behindNat;

    Account(Context context, Network network, UserProfile user, ServiceProfile service, SipEndpoint endpoint) {
        this.context = context;
        this.network = network;
        this.user = user;
        this.service = service;
        this.endpoint = endpoint;
        this.clientId = "urn:uuid:" + UUID.nameUUIDFromBytes(context.newToken().getBytes(StandardCharsets.US_ASCII));
    }

    String contactUri() {
        return endpoint.uriFor(SipUris.user(user.sipUri()))
                + (service.server().hop().connection().isPresent() ? ";transport=tcp" : "");
    }

    String contact() {
        return McpttHeaders.contact(contactUri());
    }

    Dialog withRegistrar() {
        return endpoint.newDialog(user.sipUri(), user.sipUri(), "sip:" + service.domain(), service.server());
    }

    Dialog withService() {
        return with(service.uri());
    }

    /** A dialog with one of the server's sessions. */
    Dialog with(String uri) {
        return endpoint.newDialog(user.sipUri(), uri, uri, service.server());
    }

    /** What every request to the participating function carries. */
    static Enclosures marked(Enclosures content) {
        return content.with("P-Preferred-Service", McpttHeaders.SERVICE);
    }

    /** An mcptt-info body that names this client and what its request is about. */
    McpttInfo infoAbout(String uri) {
        return McpttInfo.EMPTY.with(McpttInfo.Item.REQUEST_URI, uri).with(McpttInfo.Item.CLIENT_ID, clientId);
    }

    /** The answer to a REGISTER shows whether the server sees this client at another address than its own. */
    void registered(SipMessage response) {
        behindNat = response.showsTranslation();
    }

    MediaPlane newMedia() {
        return MediaPlane.unicast(context, network, user, service.reportInterval());
    }

    SessionDescription offerOf(MediaPlane media, boolean requestFloor) {
        FloorOptions options = FloorOptions.offering(true, user.onNetworkPriority(), media.ssrc());
        return media.describe(service.format(), requestFloor ? options.withRequest(true) : options);
    }

    void connect(MediaPlane media, SessionDescription server) {
        media.connect(server);
        if (behindNat) {
            media.keepOpen();
        }
    }
}
