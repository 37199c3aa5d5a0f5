package mcptt.client.onnetwork;

import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Draft;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.McpttInfo;

/** Who this client is to the server, and the way to it. */
record Account(UserProfile user, ServiceProfile service, String clientId, SipEndpoint endpoint) {
    String contactUri() {
        return endpoint.uriFor(SipUris.user(user.id()));
    }

    String contact() {
        return McpttHeaders.contact(contactUri());
    }

    Dialog withRegistrar() {
        return endpoint.newDialog(user.id(), user.id(), "sip:" + service.domain(), service.server());
    }

    Dialog withService() {
        return endpoint.newDialog(user.id(), service.uri(), service.uri(), service.server());
    }

    /** Starts a request to the participating function. */
    static Draft mcpttRequest(Dialog dialog, String method) {
        return dialog.request(method).header("P-Preferred-Service", McpttHeaders.SERVICE);
    }

    /** An mcptt-info body that names this client and what its request is about. */
    McpttInfo infoAbout(String uri) {
        return McpttInfo.EMPTY.with(McpttInfo.Item.REQUEST_URI, uri).with(McpttInfo.Item.CLIENT_ID, clientId);
    }
}
