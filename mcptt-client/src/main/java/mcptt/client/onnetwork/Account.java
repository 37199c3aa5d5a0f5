package mcptt.client.onnetwork;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.UUID;
import mcptt.client.floor.MediaPlane;
import mcptt.client.keys.Keyring;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.machine.Context;
import mcptt.core.mikey.IMessage;
import mcptt.core.mikey.TrafficKey;
import mcptt.core.net.Network;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.srtp.Guard;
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
    private Guard towardsServer = Guard.CLEAR;

    Account(Context context, Network network, UserProfile user, ServiceProfile service, SipEndpoint endpoint) {
        this.context = context;
        this.network = network;
        this.user = user;
        this.service = service;
        this.endpoint = endpoint;
        endpoint.logInAs(SipUris.user(user.sipUri()), user.credentials().password());
        this.clientId = "urn:uuid:" + UUID.nameUUIDFromBytes(context.newToken().getBytes(StandardCharsets.US_ASCII));
    }

    String contactUri() {
        return endpoint.uriFor(SipUris.user(user.sipUri()))
                + (service.server().hop().connection().isPresent() ? ";transport=" + endpoint.streamTransport() : "");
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
        MediaPlane media = MediaPlane.unicast(context, network, user, service.reportInterval());
        media.protectControl(towardsServer);
        return media;
    }

    /** What asks for the service: the token, and a new client-server key (TS 33.180 9.2.1.3). */
    Enclosures authorisation() {
        McpttInfo info = McpttInfo.EMPTY.with(McpttInfo.Item.CLIENT_ID, clientId);
        String token = user.credentials().token();
        Enclosures content =
                Enclosures.of((token.isEmpty() ? info : info.with(McpttInfo.Item.ACCESS_TOKEN, token)).toBody());
        Optional<Keyring.Offer> key =
                user.keyring().map(keys -> keys.offer(TrafficKey.Purpose.CLIENT_SERVER, service.uri(), context));
        key.ifPresent(offer -> towardsServer = offer.guard());
        return key.map(offer -> content.with(new BodyPart(IMessage.MEDIA_TYPE, offer.message())))
                .orElse(content);
    }

    boolean encrypts() {
        return user.keyring().isPresent();
    }

    SessionDescription offerOf(MediaPlane media, boolean requestFloor) {
        FloorOptions options = FloorOptions.offering(true, user.onNetworkPriority(), media.ssrc());
        // The server cannot convert encrypted voice, so all such clients use one format.
        return media.describe(
                encrypts() ? AudioFormat.DEFAULT : service.format(),
                requestFloor ? options.withRequest(true) : options);
    }

    void connect(MediaPlane media, SessionDescription server) {
        media.connect(server);
        if (behindNat) {
            media.keepOpen();
        }
    }
}
