package mcptt.core.sip;

import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;

/**
 * A run of requests under one Call-ID, RFC 3261 clause 12. An INVITE or a SUBSCRIBE makes it a dialog proper; REGISTER
 * and PUBLISH use only its numbering. Requests go to the address that the peer is known by, whatever its Contact says,
 * which is what works through NAT and through an outbound proxy.
 */
public final class Dialog {
    private final SipEndpoint endpoint;
    private final String callId;
    private final String localUri;
    private final String localTag;
    private final String remoteUri;
    private final InetSocketAddress peer;
    private String remoteTag = "";
    private String remoteTarget;
    private List<String> routeSet = List.of();
    private long localSequence;
    private long remoteSequence = -1;
    private boolean confirmed;
    private boolean closed;
    private RequestHandler onRequest = transaction -> transaction.answer(405);
    private Runnable onEnd = () -> {};

    private Dialog(
            SipEndpoint endpoint,
            String callId,
            String localUri,
            String localTag,
            String remoteUri,
            String remoteTarget,
            InetSocketAddress peer) {
        this.endpoint = endpoint;
        this.callId = callId;
        this.localUri = localUri;
        this.localTag = localTag;
        this.remoteUri = remoteUri;
        this.remoteTarget = remoteTarget;
        this.peer = peer;
    }

    static Dialog calling(SipEndpoint endpoint, String from, String to, String requestUri, InetSocketAddress peer) {
        Context context = endpoint.context();
        return new Dialog(endpoint, context.newToken(), from, context.newToken(), to, requestUri, peer);
    }

    static Dialog answering(SipEndpoint endpoint, SipMessage request, String tag, InetSocketAddress peer) {
        Dialog dialog = new Dialog(
                endpoint, request.callId(), request.toUri(), tag, request.fromUri(), request.fromUri(), peer);
        dialog.remoteSequence = request.sequence();
        dialog.confirm(request, request.fromTag(), request.headers("Record-Route"));
        return dialog;
    }

    /** Takes the peer's requests other than BYE. They may come before the response that confirms the dialog. */
    public void onRequest(RequestHandler handler) {
        onRequest = handler;
        endpoint.remember(id(), this);
    }

    /** Hears of the session's end, by the peer's BYE or for want of its ACK. */
    public void onEnd(Runnable action) {
        onEnd = action;
        endpoint.remember(id(), this);
    }

    /** Starts the next request, to be completed and passed to {@link #send}. */
    public Draft request(String method) {
        return request(method, ++localSequence);
    }

    /** Sends a request and reports its final response, once, unless the dialog has been closed by then. */
    public void send(Draft draft, Consumer<SipMessage> onResponse) {
        SipMessage request = draft.build();
        endpoint.startTransaction(request, peer, response -> {
            if (request.method().equals("INVITE") && response.isSuccess()) {
                inviteAccepted(response, onResponse);
            } else if (!closed) {
                if (request.method().equals("SUBSCRIBE") && response.isSuccess() && !confirmed) {
                    confirmBy(response);
                }
                onResponse.accept(response);
            }
        });
    }

    /** Ends the session. One whose INVITE is still unanswered is ended when it is accepted. */
    public void hangUp() {
        if (confirmed && !closed) {
            sendBye();
        }
        close();
    }

    /** Forgets the dialog without telling the peer. */
    public void close() {
        closed = true;
        endpoint.forgetDialog(id());
    }

    /** RFC 3261 12.2.2. */
    void receive(ServerTransaction transaction) throws MalformedException {
        SipMessage request = transaction.request();
        if (confirmed && !request.fromTag().equals(remoteTag)) {
            transaction.answer(481);
        } else if (request.sequence() < remoteSequence) {
            transaction.answer(500);
        } else if (request.method().equals("BYE")) {
            transaction.answer(200);
            close();
            onEnd.run();
        } else {
            remoteSequence = request.sequence();
            onRequest.handle(transaction);
        }
    }

    /** RFC 3261 13.3.1.4: no ACK came for the 200. */
    void fail() {
        if (!closed) {
            hangUp();
            onEnd.run();
        }
    }

    /** RFC 3261 13.2.2.4: every copy of the 2xx is acknowledged, since a repeat means that the ACK was lost. */
    private void inviteAccepted(SipMessage response, Consumer<SipMessage> onResponse) {
        boolean first = !confirmed;
        if (first) {
            confirmBy(response);
        }
        endpoint.transmit(request("ACK", response.sequence()).build().bytes(), peer);
        if (first && closed) {
            sendBye();
        } else if (first) {
            onResponse.accept(response);
        }
    }

    /** RFC 3261 12.1.2. */
    private void confirmBy(SipMessage response) {
        List<String> routes = response.headers("Record-Route");
        Collections.reverse(routes);
        confirm(response, response.toTag(), routes);
    }

    private void confirm(SipMessage message, String tag, List<String> routes) {
        confirmed = true;
        remoteTag = tag;
        routeSet = routes;
        remoteTarget = message.contactUri().filter(uri -> !uri.equals("*")).orElse(remoteTarget);
    }

    private void sendBye() {
        endpoint.startTransaction(request("BYE").build(), peer, response -> {});
    }

    /** RFC 3261 8.1.1 and 12.2.1.1. */
    private Draft request(String method, long sequence) {
        String branch = "z9hG4bK" + endpoint.context().newToken();
        return Draft.request(method, remoteTarget)
                .header("Via", "SIP/2.0/UDP " + endpoint.hostAndPort() + ";rport;branch=" + branch)
                .header("Max-Forwards", 70)
                .headers("Route", routeSet)
                .header("From", "<" + localUri + ">;tag=" + localTag)
                .header("To", "<" + remoteUri + ">" + (remoteTag.isEmpty() ? "" : ";tag=" + remoteTag))
                .header("Call-ID", callId)
                .header("CSeq", sequence + " " + method);
    }

    private SipEndpoint.DialogId id() {
        return new SipEndpoint.DialogId(callId, localTag);
    }
}
