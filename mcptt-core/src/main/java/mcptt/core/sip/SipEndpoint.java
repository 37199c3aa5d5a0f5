package mcptt.core.sip;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.core.machine.Context;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** A SIP user agent's port. It matches each message to its transaction, and each new request to its dialog. */
public final class SipEndpoint {
    public static final int PORT = 5060;

    private static final int MOST_REPLIES_KEPT = 50_000;

    private static final List<String> EXTENSIONS =
            List.of("timer", "norefersub", "multiple-refer", "tdialog", "path", "recipient-list-invite");

    record DialogId(String callId, String localTag) {}

    private record ClientId(@Nullable String branch, String method) {
        static ClientId of(SipMessage message) {
            return new ClientId(message.topVia().getBranch(), message.method());
        }
    }

    /** Leaves out the branch, which in the ACK of a 2xx differs from the INVITE's. */
    private record ServerId(String callId, String fromTag, long sequence, String method) {
        static ServerId of(SipMessage request, String method) {
            return new ServerId(request.callId(), request.fromTag(), request.sequence(), method);
        }
    }

    /** A response that is kept until Timer J, in case its request comes again. */
    private record Reply(byte[] bytes, Hop hop, long untilNanos) {}

    private final Context context;
    private final RequestHandler outOfDialog;
    private final SipTransport transport;
    private final Map<ClientId, ClientTransaction> clients = new HashMap<>();
    private final Map<ServerId, ServerTransaction> servers = new HashMap<>();
    private final Map<DialogId, Dialog> dialogs = new HashMap<>();
    private final Map<ServerId, Reply> replies = new LinkedHashMap<>();
    private final Timer sweep;
    private Login login = new Login("", "");

    public SipEndpoint(Context context, Network network, int port, RequestHandler outOfDialog) {
        this.context = context;
        this.outOfDialog = outOfDialog;
        this.sweep = context.clock().timer(this::forgetOldReplies);
        this.transport = new SipTransport(context, network, port, this::receive);
    }

    public InetSocketAddress address() {
        return transport.address();
    }

    public void logInAs(String user, String password) {
        login = new Login(user, password);
    }

    /** The name that a Contact gives to the transport of streams. */
    public String streamTransport() {
        return transport.isSecure() ? "tls" : "tcp";
    }

    /** A URI that reaches this endpoint. */
    public String uriFor(String user) {
        return "sip:" + user + "@" + hostAndPort();
    }

    public Dialog newDialog(String from, String to, String requestUri, Way way) {
        return Dialog.calling(this, from, to, requestUri, way);
    }

    /** Runs an action once every request that we have sent has its answer, or at the latest after a while. */
    public void whenAnswered(Duration patience, Runnable action) {
        Duration step = Duration.ofMillis(20);
        if (patience.isNegative() || clients.values().stream().allMatch(ClientTransaction::isAnswered)) {
            action.run();
        } else {
            context.clock().after(step, () -> whenAnswered(patience.minus(step), action));
        }
    }

    /** Stops at once and tells nobody, as when the network is gone. */
    public void close() {
        clients.values().forEach(ClientTransaction::abandon);
        servers.values().forEach(ServerTransaction::abandon);
        sweep.stop();
        transport.close();
    }

    private void receive(SipMessage message, InetSocketAddress from, boolean overStream) {
        if (message.isRequest()) {
            receiveRequest(message, from, overStream);
            return;
        }
        ClientTransaction transaction = clients.get(ClientId.of(message));
        if (transaction != null) {
            transaction.receive(message);
        }
    }

    private void receiveRequest(SipMessage request, InetSocketAddress from, boolean overStream) {
        if (request.method().equals("ACK")) {
            inviteOf(request).ifPresent(invite -> invite.acknowledged(request));
            return;
        }
        ServerId id = ServerId.of(request, request.method());
        ServerTransaction known = servers.get(id);
        if (known != null) {
            known.requestRepeated();
            return;
        }
        Reply reply = replies.get(id);
        if (reply != null && reply.untilNanos() > context.clock().nanos()) {
            transport.sendResponse(reply.bytes(), reply.hop());
            return;
        }
        ServerTransaction transaction = new ServerTransaction(this, request, from, overStream);
        servers.put(id, transaction);
        try {
            dispatch(transaction);
        } catch (MalformedException e) {
            transaction.refuse(400, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            transaction.answer(500);
            throw e;
        }
        if (request.method().equals("INVITE")) {
            transaction.sendTrying();
        }
    }

    private void dispatch(ServerTransaction transaction) throws MalformedException {
        SipMessage request = transaction.request();
        Dialog dialog = dialogs.get(new DialogId(request.callId(), request.toTag()));
        List<String> unknown = request.headers("Require").stream()
                .filter(extension -> !EXTENSIONS.contains(extension))
                .toList();
        if (request.isTooLong()) {
            transaction.dismiss(transaction.response(513));
        } else if (request.method().equals("CANCEL")) { // RFC 3261 9.2
            Optional<ServerTransaction> invite = inviteOf(request);
            transaction.dismiss(transaction.response(invite.isPresent() ? 200 : 481));
            invite.ifPresent(ServerTransaction::cancel);
        } else if (!unknown.isEmpty()) { // 8.2.2.3
            transaction.dismiss(transaction.response(420).headers("Unsupported", unknown));
        } else if (dialog != null) {
            dialog.receive(transaction);
        } else if (request.toTag().isEmpty() && !request.method().equals("BYE")) {
            outOfDialog.handle(transaction);
        } else {
            transaction.dismiss(transaction.response(481));
        }
    }

    private Optional<ServerTransaction> inviteOf(SipMessage ackOrCancel) {
        return Optional.ofNullable(servers.get(ServerId.of(ackOrCancel, "INVITE")));
    }

    Context context() {
        return context;
    }

    Login login() {
        return login;
    }

    /** Keeps no more of a completed transaction than its response. */
    void keepReply(SipMessage request, byte[] response, Hop hop) {
        replies.put(
                ServerId.of(request, request.method()),
                new Reply(response, hop, context.clock().nanos() + SipTimers.T1_X_64.toNanos()));
        forgetOldReplies();
        forgetServer(request);
    }

    private void forgetOldReplies() {
        long now = context.clock().nanos();
        for (Iterator<Reply> oldest = replies.values().iterator();
                oldest.hasNext() && (oldest.next().untilNanos() <= now || replies.size() > MOST_REPLIES_KEPT); ) {
            oldest.remove();
        }
        if (!replies.isEmpty() && !sweep.isRunning()) {
            sweep.start(SipTimers.T1_X_64);
        }
    }

    String hostAndPort() {
        return Addresses.text(address());
    }

    SipTransport transport() {
        return transport;
    }

    void sendAck(SipMessage ack, Hop hop) {
        transport.sendRequest(
                ack, transport.choose(ack, hop), () -> transport.sendRequest(ack, Hop.udp(hop.address()), () -> {}));
    }

    ClientTransaction startTransaction(SipMessage request, Hop hop, ClientTransaction.User user) {
        ClientTransaction transaction = new ClientTransaction(this, request, transport.choose(request, hop), user);
        clients.put(ClientId.of(request), transaction);
        transaction.start();
        return transaction;
    }

    void remember(DialogId id, Dialog dialog) {
        dialogs.put(id, dialog);
    }

    void forgetDialog(DialogId id) {
        dialogs.remove(id);
    }

    void forgetClient(SipMessage request) {
        clients.remove(ClientId.of(request));
    }

    void forgetServer(SipMessage request) {
        servers.remove(ServerId.of(request, request.method()));
    }
}
