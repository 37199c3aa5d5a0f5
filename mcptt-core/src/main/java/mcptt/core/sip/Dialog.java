package mcptt.core.sip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import org.jspecify.annotations.Nullable;

/**
 * A run of requests under one Call-ID, RFC 3261 clause 12. An INVITE or a SUBSCRIBE makes it a dialog proper; REGISTER
 * and PUBLISH use only its numbering.
 *
 * <p>Requests follow the route set. Without one they go to the hop that the peer is known by, whatever its Contact
 * says, which is what works through NAT and through an outbound proxy.
 */
public final class Dialog {
    private final SipEndpoint endpoint;
    private final String callId;
    private final String localUri;
    private final String localTag;
    private final String remoteUri;
    private Way way;
    private String remoteTag = "";
    private String remoteTarget;
    private long localSequence;
    private long remoteSequence = -1;
    private boolean confirmed;
    private boolean closed;
    private @Nullable ClientTransaction firstInvite;
    private Enclosures farewell = Enclosures.NONE;
    private RequestHandler onRequest = transaction -> transaction.answer(405);
    private Runnable onEnd = () -> {};

    private Dialog(
            SipEndpoint endpoint,
            String callId,
            String localUri,
            String localTag,
            String remoteUri,
            String remoteTarget,
            Way way) {
        this.endpoint = endpoint;
        this.callId = callId;
        this.localUri = localUri;
        this.localTag = localTag;
        this.remoteUri = remoteUri;
        this.remoteTarget = remoteTarget;
        this.way = way;
    }

    static Dialog calling(SipEndpoint endpoint, String from, String to, String requestUri, Way way) {
        Context context = endpoint.context();
        return new Dialog(endpoint, context.newToken(), from, context.newToken(), to, requestUri, way);
    }

    static Dialog answering(SipEndpoint endpoint, SipMessage request, String tag, Hop source) {
        // A proxy that did not record its route wants to see no more of the dialog.
        Hop hop = request.headers("Via").size() > 1
                        && request.headers("Record-Route").isEmpty()
                ? request.contactUri().flatMap(Hop::of).orElse(source)
                : source;
        Dialog dialog = new Dialog(
                endpoint,
                request.callId(),
                request.toUri(),
                tag,
                request.fromUri(),
                request.fromUri(),
                Way.direct(hop));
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

    public boolean isClosed() {
        return closed;
    }

    /** The URI in the peer's Contact. */
    public String remoteTarget() {
        return remoteTarget;
    }

    /** The value of a Target-Dialog header that names this dialog to the peer, RFC 4538. */
    public String asTargetDialog() {
        return callId + ";local-tag=" + localTag + ";remote-tag=" + remoteTag;
    }

    /** Starts the next request, to be completed and passed to {@link #send}. */
    public Draft request(String method) {
        return request(method, ++localSequence);
    }

    /** Sends a request and reports its final response, once, unless the dialog has been closed by then. */
    public void send(Draft draft, Consumer<SipMessage> onResponse) {
        send(draft, provisional -> {}, onResponse);
    }

    /** Reports an INVITE's provisional responses too. */
    public void send(Draft draft, Consumer<SipMessage> onProgress, Consumer<SipMessage> onResponse) {
        send(draft, onProgress, onResponse, 0);
    }

    /** RFC 3261 22.2: a challenge is answered, and so is a second, which may say that the nonce had just run out. */
    private void send(Draft draft, Consumer<SipMessage> onProgress, Consumer<SipMessage> onResponse, int challenges) {
        SipMessage request =
                (confirmed && challenges == 0 ? draft : endpoint.login().sign(draft, endpoint.context())).build();
        ClientTransaction transaction = endpoint.startTransaction(request, way.hop(), (response, repeated) -> {
            if (response.isSuccess()) {
                succeeded(response);
            }
            if (challenges < 2
                    && !(closed && request.method().equals("INVITE"))
                    && endpoint.login().learn(response)) {
                send(draft.renewed(newBranch(), ++localSequence), onProgress, onResponse, challenges + 1);
            } else if (!closed && !repeated) {
                (response.status() < 200 ? onProgress : onResponse).accept(response);
            }
        });
        if (!confirmed && request.method().equals("INVITE")) {
            firstInvite = transaction;
        }
    }

    /** Ends the session, with BYE or with CANCEL. If it is accepted all the same, it gets its BYE then. */
    public void hangUp(Enclosures inBye) {
        farewell = inBye;
        if (!closed && confirmed) {
            sendBye();
        } else if (!closed && firstInvite != null) {
            firstInvite.cancel();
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
            if (confirmed) {
                refreshTarget(request);
            }
            onRequest.handle(transaction);
        }
    }

    /** RFC 3261 13.3.1.4: no ACK came for the 200. */
    void fail() {
        if (!closed) {
            hangUp(Enclosures.NONE);
            onEnd.run();
        }
    }

    /** RFC 3261 13.2.2.4: every copy of a 2xx to an INVITE is acknowledged, since a repeat means that the ACK was lost. */
    private void succeeded(SipMessage response) {
        boolean invite = response.method().equals("INVITE");
        boolean confirms = !confirmed && (invite || response.method().equals("SUBSCRIBE"));
        if (confirms) { // 12.1.2
            List<String> routes = response.headers("Record-Route");
            Collections.reverse(routes);
            confirm(response, response.toTag(), routes);
        }
        if (invite) {
            endpoint.sendAck(request("ACK", response.sequence()).build(), way.hop());
        }
        if (invite && confirms && closed) {
            sendBye();
        }
    }

    /** A first route that names no IP address, or that names the hop in use, leaves the hop as it is. */
    private void confirm(SipMessage message, String tag, List<String> routes) {
        confirmed = true;
        firstInvite = null;
        remoteTag = tag;
        refreshTarget(message);
        if (!routes.isEmpty()) {
            Hop known = way.hop();
            way = new Way(
                    Hop.of(routes.get(0))
                            .filter(hop -> !hop.address().equals(known.address()))
                            .orElse(known),
                    routes);
        }
    }

    private void refreshTarget(SipMessage message) {
        remoteTarget = message.contactUri().filter(uri -> !uri.equals("*")).orElse(remoteTarget);
    }

    private void sendBye() {
        endpoint.startTransaction(request("BYE").enclose(farewell).build(), way.hop(), (response, repeated) -> {});
    }

    /** RFC 3261 8.1.1 and 12.2.1.1. A strict router takes the place of the target, which goes to the end of the route. */
    private Draft request(String method, long sequence) {
        List<String> routes = new ArrayList<>(way.routes());
        String requestUri = remoteTarget;
        if (!routes.isEmpty() && routes.get(0).matches("(?i)<sip:[\\w.:@\\[\\]-]+(;(?!lr\\b)[\\w=.-]+)*+>")) {
            requestUri = routes.remove(0).replaceAll("[<>]", "");
            routes.add("<" + remoteTarget + ">");
        }

        return Draft.request(method, requestUri)
                .header("Via", "SIP/2.0/UDP " + endpoint.hostAndPort() + ";rport;branch=" + newBranch())
                .header("Max-Forwards", 70)
                .headers("Route", routes)
                .header("From", "<" + localUri + ">;tag=" + localTag)
                .header("To", "<" + remoteUri + ">" + (remoteTag.isEmpty() ? "" : ";tag=" + remoteTag))
                .header("Call-ID", callId)
                .header("CSeq", sequence + " " + method);
    }

    private String newBranch() {
        return "z9hG4bK" + endpoint.context().newToken();
    }

    private SipEndpoint.DialogId id() {
        return new SipEndpoint.DialogId(callId, localTag);
    }
}
