package mcptt.core.sip;

import static java.util.Objects.requireNonNull;
import static mcptt.core.sip.SipTimers.T1;
import static mcptt.core.sip.SipTimers.T1_X_64;
import static mcptt.core.sip.SipTimers.T4;
import static mcptt.core.sip.TransactionState.COMPLETED;
import static mcptt.core.sip.TransactionState.CONFIRMED;
import static mcptt.core.sip.TransactionState.PROCEEDING;
import static mcptt.core.sip.TransactionState.TERMINATED;
import static mcptt.core.sip.TransactionState.TRYING;

import gov.nist.javax.sip.header.Via;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.net.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * A received request, and the repeating of its response, RFC 3261 17.2. The RFC leaves the repeats of a 2xx to an
 * INVITE to the user agent (13.3.1.4), on the same schedule as those of a failure; here both are made in Completed.
 */
public final class ServerTransaction {
    private static final Signal REQUEST_REPEATED = Signal.named("request repeated");
    private static final Signal FINAL_SENT = Signal.named("final response");
    private static final Event<SipMessage> ACK = Event.named("ACK");
    private static final Signal TIMER_G = Signal.named("Timer G");
    private static final Signal TIMER_H = Signal.named("Timer H");
    private static final Signal TIMER_I = Signal.named("Timer I");
    private static final Signal DISMISSED = Signal.named("refused without state");

    private final SipEndpoint endpoint;
    private final SipMessage request;
    private final InetSocketAddress source;
    private final boolean overStream;
    private final String tag;
    private final Machine<TransactionState> machine;
    private byte @Nullable [] lastResponse;
    private Duration interval = T1;
    private Runnable onUnacknowledged = () -> {};
    private Runnable onCancel = () -> {};
    private Consumer<SipMessage> onAck = ack -> {};

    ServerTransaction(SipEndpoint endpoint, SipMessage request, InetSocketAddress source, boolean overStream) {
        this.endpoint = endpoint;
        this.request = request;
        this.source = source;
        this.overStream = overStream;
        this.tag = endpoint.context().newToken();
        boolean invite = request.method().equals("INVITE");
        this.machine =
                new Machine<>(endpoint.context(), "sip-server:" + request.method(), invite ? PROCEEDING : TRYING);
        machine.inAnyState(DISMISSED, this::terminate);
        if (invite) {
            inviteStates();
        } else {
            nonInviteStates();
        }
    }

    public SipMessage request() {
        return request;
    }

    /** The way back to whoever sent the request here. */
    public Hop source() {
        return overStream ? new Hop(viaAddress(), Optional.of(source)) : Hop.udp(source);
    }

    public Origin origin() {
        if (request.headers("Via").size() > 1) {
            return request.origin().orElse(new Origin(source.getAddress(), true));
        }
        boolean elsewhere = !Addresses.parse(request.topVia().getHost()).equals(Optional.of(source.getAddress()));
        return new Origin(source.getAddress(), elsewhere || (!overStream && !source.equals(viaAddress())));
    }

    /** Hears that an INVITE has been cancelled, and answered with 487. */
    public void onCancel(Runnable action) {
        onCancel = action;
    }

    public void onAck(Consumer<SipMessage> action) {
        onAck = action;
    }

    /** Sends a provisional response to an INVITE that has no final one yet. */
    public void progress(int status, String contact) {
        if (!isAnswered()) {
            send(response(status).copy("Record-Route", request).header("Contact", contact));
        }
    }

    /** Whether a final response has been sent, as it is when an INVITE is cancelled. */
    public boolean isAnswered() {
        return !machine.isIn(TRYING) && !machine.isIn(PROCEEDING);
    }

    /** Starts a response, to be completed and passed to {@link #answer}. */
    public Draft response(int status) {
        List<String> vias = new ArrayList<>(request.headers("Via"));
        vias.set(0, stampedVia());
        return Draft.response(status, request, vias, status == 100 ? "" : tag);
    }

    public void answer(int status) {
        answer(response(status));
    }

    /** Sends the final response, unless one has been sent. */
    public void answer(Draft response) {
        if (!isAnswered()) {
            send(response);
            machine.fire(FINAL_SENT);
        }
    }

    /** Answers and forgets, so that a stranger's request takes no memory (RFC 3261 8.2.7). A repeat is judged anew. */
    public void dismiss(Draft response) {
        send(response);
        machine.fire(DISMISSED);
    }

    /** Refuses the request, with a Warning that says why. */
    public void refuse(int status, String warning) {
        answer(response(status).enclose(warning(warning)));
    }

    /** A Warning header, TS 24.379 4.4, or nothing for the empty string. */
    public Enclosures warning(String text) {
        return text.isEmpty()
                ? Enclosures.NONE
                : Enclosures.NONE.with(
                        "Warning", "399 " + endpoint.hostAndPort() + " \"" + text.replaceAll("[\"\\\\]", "'") + "\"");
    }

    /** Answers with a 200 that makes a dialog, RFC 3261 12.1.1. */
    public Dialog accept(UnaryOperator<Draft> completeResponse) {
        Dialog dialog = Dialog.answering(endpoint, request, tag, source());
        onUnacknowledged = dialog::fail;
        answer(completeResponse.apply(response(200).copy("Record-Route", request)));
        return dialog;
    }

    void sendTrying() {
        if (lastResponse == null) {
            send(response(100));
        }
    }

    void cancel() {
        if (!isAnswered()) {
            answer(487);
            onCancel.run();
        }
    }

    void requestRepeated() {
        machine.fire(REQUEST_REPEATED);
    }

    void acknowledged(SipMessage ack) {
        machine.fire(ACK, ack);
    }

    void abandon() {
        machine.stopAllTimers();
    }

    /** RFC 3261 17.2.1. */
    private void inviteStates() {
        Handlers proceeding = machine.in(PROCEEDING);
        proceeding.on(REQUEST_REPEATED, this::resend);
        proceeding.on(FINAL_SENT, () -> {
            machine.start(TIMER_G, interval);
            machine.start(TIMER_H, T1_X_64);
            machine.enter(COMPLETED);
        });

        Handlers completed = machine.in(COMPLETED);
        completed.on(REQUEST_REPEATED, this::resend);
        completed.on(TIMER_G, () -> {
            resend();
            interval = SipTimers.backOff(interval);
            machine.start(TIMER_G, interval);
        });
        completed.on(TIMER_H, () -> {
            terminate();
            onUnacknowledged.run();
        });
        completed.on(ACK, ack -> {
            machine.stopAllTimers();
            machine.start(TIMER_I, T4);
            machine.enter(CONFIRMED);
            onAck.accept(ack);
        });

        machine.in(CONFIRMED).on(TIMER_I, this::terminate);
    }

    /** RFC 3261 17.2.2. */
    private void nonInviteStates() {
        machine.in(TRYING).on(FINAL_SENT, () -> {
            machine.enter(COMPLETED);
            endpoint.keepReply(request, requireNonNull(lastResponse), replyHop());
        });
    }

    private void send(Draft response) {
        lastResponse = response.encode();
        resend();
    }

    private void resend() {
        if (lastResponse != null) {
            endpoint.transport().sendResponse(lastResponse, replyHop());
        }
    }

    /** RFC 3261 18.2.2 and RFC 3581: always to the source address, and to its port too if the sender asks. */
    private Hop replyHop() {
        return overStream || request.topVia().hasParameter("rport") ? source() : Hop.udp(viaAddress());
    }

    private InetSocketAddress viaAddress() {
        int port = request.topVia().getPort();
        return port > 0xFFFF ? source : new InetSocketAddress(source.getAddress(), port > 0 ? port : SipEndpoint.PORT);
    }

    /** RFC 3261 18.2.1 and RFC 3581 4: tells the sender how its request was seen. */
    private String stampedVia() {
        Via via = request.topVia();
        String stamped = via.getHeaderValue().replaceFirst("(?i);rport(?=;|$)", ";rport=" + source.getPort());
        boolean seenAsSent = Addresses.parse(via.getHost()).equals(Optional.of(source.getAddress()));
        return seenAsSent && !via.hasParameter("rport")
                ? stamped
                : stamped + ";received=" + Addresses.text(source.getAddress());
    }

    private void terminate() {
        machine.stopAllTimers();
        machine.enter(TERMINATED);
        endpoint.forgetServer(request);
    }
}
