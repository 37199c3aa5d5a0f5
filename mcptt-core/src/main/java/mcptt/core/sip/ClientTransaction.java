package mcptt.core.sip;

import static mcptt.core.sip.SipTimers.T1;
import static mcptt.core.sip.SipTimers.T1_X_64;
import static mcptt.core.sip.SipTimers.T2;
import static mcptt.core.sip.SipTimers.T4;
import static mcptt.core.sip.TransactionState.ACCEPTED;
import static mcptt.core.sip.TransactionState.CALLING;
import static mcptt.core.sip.TransactionState.COMPLETED;
import static mcptt.core.sip.TransactionState.PROCEEDING;
import static mcptt.core.sip.TransactionState.TERMINATED;
import static mcptt.core.sip.TransactionState.TRYING;

import java.time.Duration;
import java.util.List;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;

/**
 * Sends a request until it is answered, RFC 3261 17.1. A timeout comes to its user as a 408 (8.1.3.1). */
final class ClientTransaction {
    private static final Event<SipMessage> PROVISIONAL = Event.named("1xx");
    private static final Event<SipMessage> SUCCESS = Event.named("2xx");
    private static final Event<SipMessage> FAILURE = Event.named("300-699");
    private static final Signal TIMER_A = Signal.named("Timer A");
    private static final Signal TIMER_B = Signal.named("Timer B");
    private static final Signal TIMER_C = Signal.named("Timer C");
    private static final Signal TIMER_D = Signal.named("Timer D");
    private static final Signal TIMER_E = Signal.named("Timer E");
    private static final Signal TIMER_F = Signal.named("Timer F");
    private static final Signal TIMER_K = Signal.named("Timer K");
    private static final Signal TIMER_M = Signal.named("Timer M");

    /** The RFC gives Timer C to proxies only, but without it a peer that dies after its 100 is awaited for ever. */
    private static final Duration LONGEST_PROCEEDING = Duration.ofMinutes(3);

    /** Takes the final response; for an INVITE, the provisional ones and each repeat of a 2xx too. */
    @FunctionalInterface
    interface User {
        void receive(SipMessage response, boolean repeated);
    }

    private final SipEndpoint endpoint;
    private final SipMessage request;
    private final User user;
    private final Machine<TransactionState> machine;
    private Hop hop;
    private Duration interval = T1;
    private boolean cancelled;

    ClientTransaction(SipEndpoint endpoint, SipMessage request, Hop hop, User user) {
        this.endpoint = endpoint;
        this.request = request;
        this.hop = hop;
        this.user = user;
        boolean invite = request.method().equals("INVITE");
        this.machine = new Machine<>(endpoint.context(), "sip-client:" + request.method(), invite ? CALLING : TRYING);
        if (invite) {
            inviteStates();
        } else {
            nonInviteStates();
        }
    }

    void start() {
        sendAndWait(machine.isIn(CALLING) ? TIMER_A : TIMER_E, T1);
        machine.start(machine.isIn(CALLING) ? TIMER_B : TIMER_F, T1_X_64);
    }

    void receive(SipMessage response) {
        machine.fire(response.status() < 200 ? PROVISIONAL : response.isSuccess() ? SUCCESS : FAILURE, response);
    }

    /** RFC 3261 9.1: the CANCEL waits for a provisional response. */
    void cancel() {
        cancelled = true;
        if (machine.isIn(PROCEEDING)) {
            endpoint.startTransaction(sibling("CANCEL", request), hop, (response, repeated) -> {});
            machine.start(TIMER_C, T1_X_64);
        }
    }

    boolean isAnswered() {
        return !machine.isIn(CALLING) && !machine.isIn(TRYING) && !machine.isIn(PROCEEDING);
    }

    void abandon() {
        machine.stopAllTimers();
    }

    /** RFC 3261 17.1.1.2, as RFC 6026 7.2 corrects it. */
    private void inviteStates() {
        Handlers calling = machine.in(CALLING);
        calling.on(TIMER_A, () -> sendAndWait(TIMER_A, interval.multipliedBy(2)));
        calling.on(TIMER_B, this::timeOut);
        calling.on(PROVISIONAL, response -> {
            stayIn(PROCEEDING, TIMER_C, LONGEST_PROCEEDING);
            if (cancelled) {
                cancel();
            }
            user.receive(response, false);
        });
        machine.in(PROCEEDING).on(PROVISIONAL, response -> user.receive(response, false));
        machine.in(PROCEEDING).on(TIMER_C, this::timeOut);
        for (Handlers unanswered : List.of(calling, machine.in(PROCEEDING))) {
            unanswered.on(SUCCESS, response -> {
                stayIn(ACCEPTED, TIMER_M, T1_X_64);
                user.receive(response, false);
            });
            unanswered.on(FAILURE, response -> {
                acknowledge(response);
                stayIn(COMPLETED, TIMER_D, T1_X_64);
                user.receive(response, false);
            });
        }
        machine.in(ACCEPTED).on(SUCCESS, response -> user.receive(response, true));
        machine.in(ACCEPTED).on(TIMER_M, this::terminate);
        machine.in(COMPLETED).on(FAILURE, this::acknowledge);
        machine.in(COMPLETED).on(TIMER_D, this::terminate);
    }

    /** RFC 3261 17.1.2.2. */
    private void nonInviteStates() {
        machine.in(TRYING).on(TIMER_E, () -> sendAndWait(TIMER_E, SipTimers.backOff(interval)));
        machine.in(TRYING).on(PROVISIONAL, response -> machine.enter(PROCEEDING));
        machine.in(PROCEEDING).on(TIMER_E, () -> sendAndWait(TIMER_E, T2));
        for (Handlers unanswered : List.of(machine.in(TRYING), machine.in(PROCEEDING))) {
            unanswered.on(TIMER_F, this::timeOut);
            unanswered.on(SUCCESS, this::complete);
            unanswered.on(FAILURE, this::complete);
        }
        machine.in(COMPLETED).on(TIMER_K, this::terminate);
    }

    /** Only UDP needs repeats. A peer that takes no connection is tried by UDP (18.1.1). */
    private void sendAndWait(Signal timer, Duration wait) {
        endpoint.transport().sendRequest(request, hop, () -> {
            if (machine.isRunning(TIMER_B) || machine.isRunning(TIMER_F)) {
                hop = Hop.udp(hop.address());
                sendAndWait(timer, wait);
            }
        });
        if (hop.connection().isEmpty()) {
            interval = wait;
            machine.start(timer, wait);
        }
    }

    private void complete(SipMessage response) {
        stayIn(COMPLETED, TIMER_K, T4);
        user.receive(response, false);
    }

    /** RFC 3261 17.1.1.3. */
    private void acknowledge(SipMessage failure) {
        endpoint.sendAck(sibling("ACK", failure), hop);
    }

    /** Makes an ACK or a CANCEL in the INVITE's own branch. */
    private SipMessage sibling(String method, SipMessage sourceOfTo) {
        return Draft.request(method, request.requestUri())
                .copy("Via", request)
                .copy("Max-Forwards", request)
                .copy("Route", request)
                .copy("From", request)
                .copy("To", sourceOfTo)
                .copy("Call-ID", request)
                .header("CSeq", request.sequence() + " " + method)
                .build();
    }

    private void timeOut() {
        terminate();
        user.receive(Draft.response(408, request, request.headers("Via"), "").build(), false);
    }

    private void stayIn(TransactionState state, Signal timer, Duration duration) {
        machine.stopAllTimers();
        machine.start(timer, duration);
        machine.enter(state);
    }

    private void terminate() {
        machine.stopAllTimers();
        machine.enter(TERMINATED);
        endpoint.forgetClient(request);
    }
}
