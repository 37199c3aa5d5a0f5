package mcptt.core.call;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Draft;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.time.Timer;
import mcptt.core.xml.McpttInfo;
import org.jspecify.annotations.Nullable;

/**
 * One end of an INVITE session: its offers and answers (RFC 3264), its re-INVITEs (RFC 3261 clause 14), and its timer.
 * The owner sees what MCPTT says in them.
 */
public final class Session {
    private static final String ALLOW = "INVITE, ACK, CANCEL, BYE, UPDATE, INFO";

    /** The session's owner. */
    public interface Listener {
        /** A re-INVITE or an UPDATE has an mcptt-info body. Unless this answers it, its 200 carries what is returned. */
        Enclosures modified(ServerTransaction request, McpttInfo info);

        /** The peer has described its media anew. */
        void moved(SessionDescription peer);

        /** The peer has ended the session, or is gone. */
        void ended();

        /** Any other request in the dialog. */
        default void requested(ServerTransaction request) throws MalformedException {
            request.answer(
                    request.request().method().matches("INFO|OPTIONS")
                            ? request.response(200)
                            : request.response(405).header("Allow", ALLOW));
        }
    }

    private record Change(Supplier<Enclosures> content, Consumer<SipMessage> onResponse) {}

    private final Context context;
    private final String contact;
    private final Listener listener;
    private final SessionTimer timer;
    private final Timer glareTimer;
    private final Deque<Change> changes = new ArrayDeque<>();
    private SessionDescription local;
    private @Nullable Dialog dialog;
    private String lastSdp = "";
    private int sdpVersion;
    private boolean calledByUs;
    private boolean inviting;
    private boolean peerAllowsUpdate;

    /** Makes a session that starts with {@link #invite} or {@link #answer}. */
    public Session(Context context, String contact, SessionDescription local, Listener listener) {
        this.context = context;
        this.contact = contact;
        this.local = local;
        this.listener = listener;
        this.timer = new SessionTimer(context.clock(), this::refresh, this::fail);
        this.glareTimer = context.clock().timer(this::sendNextChange);
    }

    /** Reads the offer of a first INVITE, or refuses the request and returns nothing. */
    public static Optional<SessionDescription> offerIn(ServerTransaction invite) {
        try {
            return SessionTimer.refuses(invite)
                    ? Optional.empty()
                    : Optional.of(SessionDescription.required(invite.request()));
        } catch (MalformedException e) {
            invite.refuse(488, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** Sends the first INVITE. If it fails, the session is over. */
    public void invite(
            Dialog fresh, Enclosures content, Consumer<SipMessage> onProgress, Consumer<SipMessage> onResponse) {
        adopt(fresh);
        SessionDescription offer = local;
        calledByUs = true;
        inviting = true;
        fresh.send(withOffer(content).headers("Accept-Contact", McpttHeaders.ACCEPT_CONTACT), onProgress, response -> {
            if (timer.lengthenFor(response)) {
                local = offer;
                invite(fresh, content, onProgress, onResponse);
                return;
            }
            inviting = false;
            if (response.isSuccess()) {
                peerAllowsUpdate = response.lists("Allow", "UPDATE");
                timer.accepted(response);
            } else {
                close();
            }
            onResponse.accept(response);
            sendNextChange();
        });
    }

    /** Accepts the first INVITE. */
    public void answer(ServerTransaction invite, Enclosures content) {
        peerAllowsUpdate = invite.request().lists("Allow", "UPDATE");
        adopt(invite.accept(
                response -> complete(response, invite, Enclosures.of(describe()).and(content))));
    }

    public Dialog dialog() {
        return requireNonNull(dialog);
    }

    /** Sends a re-INVITE as soon as no other is under way. Its content is taken then, since that may be much later. */
    public void modify(Supplier<Enclosures> content, Consumer<SipMessage> onResponse) {
        changes.add(new Change(content, onResponse));
        sendNextChange();
    }

    /** Asks whether the peer still has the session. If it has not, the listener hears of the end. */
    public void refresh() {
        if (peerAllowsUpdate) {
            dialog().send(dialog().request("UPDATE").header("Contact", contact).enclose(timer.offer()), response -> {
                if (timer.lengthenFor(response)) {
                    refresh();
                } else {
                    conclude(response);
                }
            });
        } else if (changes.isEmpty()) {
            modify(() -> Enclosures.NONE, response -> {});
        }
    }

    public void hangUp(Enclosures inBye) {
        dialog().hangUp(inBye);
        close();
    }

    /** Forgets the session without telling the peer. */
    public void close() {
        dialog().close();
        timer.stop();
        glareTimer.stop();
        changes.clear();
    }

    private void adopt(Dialog ours) {
        dialog = ours;
        ours.onRequest(this::receive);
        ours.onEnd(() -> {
            close();
            listener.ended();
        });
    }

    private void fail() {
        hangUp(Enclosures.NONE);
        listener.ended();
    }

    /** RFC 3261 14.1: after glare, the end that made the Call-ID waits longer. */
    private void sendNextChange() {
        Change change = changes.peek();
        if (change == null || inviting || glareTimer.isRunning()) {
            return;
        }
        inviting = true;
        dialog().send(withOffer(change.content().get()), response -> {
            inviting = false;
            if (response.status() == 491) {
                int hundredths = calledByUs
                        ? context.random().nextInt(210, 401)
                        : context.random().nextInt(201);
                glareTimer.start(Duration.ofMillis(10L * hundredths));
            } else if (!timer.lengthenFor(response)) {
                changes.remove();
                change.onResponse().accept(response);
                conclude(response);
            }
            sendNextChange();
        });
    }

    private void conclude(SipMessage response) {
        if (dialog().isClosed()) {
            return;
        }
        if (response.isSuccess()) {
            timer.accepted(response);
            SessionDescription.in(response).ifPresent(listener::moved);
        } else if (response.endsDialog()) {
            fail();
        }
    }

    private void receive(ServerTransaction transaction) throws MalformedException {
        SipMessage request = transaction.request();
        boolean isInvite = request.method().equals("INVITE");
        boolean hasOffer = request.body(SessionDescription.MEDIA_TYPE).isPresent();
        if (!isInvite && !request.method().equals("UPDATE")) {
            listener.requested(transaction);
        } else if (inviting && (isInvite || hasOffer)) { // RFC 3261 14.2, RFC 3311 5.2
            transaction.answer(491);
        } else if (hasOffer ? offerIn(transaction).isPresent() : !SessionTimer.refuses(transaction)) {
            change(transaction, isInvite || hasOffer);
        }
    }

    /** A re-INVITE with no offer gets ours in the 200, and its ACK holds the answer. */
    private void change(ServerTransaction transaction, boolean withSdp) throws MalformedException {
        McpttInfo info = McpttInfo.in(transaction.request());
        Enclosures content = info.equals(McpttInfo.EMPTY) ? Enclosures.NONE : listener.modified(transaction, info);
        if (transaction.isAnswered()) {
            return;
        }
        Optional<SessionDescription> offer = SessionDescription.in(transaction.request());
        offer.ifPresent(peer -> local = local.answering(peer));
        transaction.answer(complete(
                transaction.response(200),
                transaction,
                withSdp ? Enclosures.of(describe()).and(content) : content));
        offer.ifPresentOrElse(
                listener::moved,
                () -> transaction.onAck(ack -> SessionDescription.in(ack)
                        .filter(answer -> !dialog().isClosed())
                        .ifPresent(listener::moved)));
    }

    private Draft withOffer(Enclosures content) {
        return dialog().request("INVITE")
                .header("Contact", contact)
                .header("Allow", ALLOW)
                .enclose(timer.offer().with(describe()).and(content));
    }

    /** TS 24.379 leaves refreshing to the client, whichever end calls. */
    private Draft complete(Draft response, ServerTransaction request, Enclosures content) {
        return response.header("Contact", contact)
                .header("Allow", ALLOW)
                .enclose(timer.answer(request.request(), McpttHeaders.isFocus(contact))
                        .and(content));
    }

    /** RFC 3264 8: the version rises only when the description changes. Only the first asks for or grants the floor. */
    private BodyPart describe() {
        InetAddress origin = local.audio().getAddress();
        if (!local.encode(origin, sdpVersion).equals(lastSdp)) {
            lastSdp = local.encode(origin, ++sdpVersion);
        }
        local = local.with(local.options().withoutRequest());
        return new BodyPart(SessionDescription.MEDIA_TYPE, lastSdp);
    }
}
