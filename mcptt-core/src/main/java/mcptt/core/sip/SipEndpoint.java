package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import mcptt.core.machine.Context;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import org.jspecify.annotations.Nullable;

/** A SIP user agent's UDP port. It matches each message to its transaction, and each new request to its dialog. */
public final class SipEndpoint {
    public static final int PORT = 5060;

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

    private final Context context;
    private final RequestHandler outOfDialog;
    private final Port port;
    private final Map<ClientId, ClientTransaction> clients = new HashMap<>();
    private final Map<ServerId, ServerTransaction> servers = new HashMap<>();
    private final Map<DialogId, Dialog> dialogs = new HashMap<>();

    public SipEndpoint(Context context, Network network, int port, RequestHandler outOfDialog) {
        this.context = context;
        this.outOfDialog = outOfDialog;
        this.port = network.open(port, this::receive);
    }

    public InetSocketAddress address() {
        return port.address();
    }

    /** A URI that reaches this endpoint. */
    public String uriFor(String user) {
        return "sip:" + user + "@" + hostAndPort();
    }

    public Dialog newDialog(String from, String to, String requestUri, InetSocketAddress peer) {
        return Dialog.calling(this, from, to, requestUri, peer);
    }

    /** Stops at once and tells nobody, as when the network is gone. */
    public void close() {
        clients.values().forEach(ClientTransaction::abandon);
        servers.values().forEach(ServerTransaction::abandon);
        port.close();
    }

    private void receive(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        if (datagram.readableBytes() <= 4 && datagram.toString(US_ASCII).isBlank()) {
            return; // a keep-alive
        }
        SipMessage message = SipMessage.decode(ByteBufUtil.getBytes(datagram));
        if (message.isRequest()) {
            receiveRequest(message, from);
            return;
        }
        ClientTransaction transaction = clients.get(ClientId.of(message));
        if (transaction != null) {
            transaction.receive(message);
        }
    }

    private void receiveRequest(SipMessage request, InetSocketAddress from) {
        if (request.method().equals("ACK")) {
            inviteOf(request).ifPresent(ServerTransaction::acknowledged);
            return;
        }
        ServerId id = ServerId.of(request, request.method());
        ServerTransaction known = servers.get(id);
        if (known != null) {
            known.requestRepeated();
            return;
        }
        ServerTransaction transaction = new ServerTransaction(this, request, from);
        servers.put(id, transaction);
        try {
            dispatch(transaction);
        } catch (MalformedException e) {
            transaction.refuse(400, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            transaction.answer(500);
            throw e;
        }
        if (request.method().equals("INVITE") && !transaction.isAnswered()) {
            transaction.sendTrying();
        }
    }

    private void dispatch(ServerTransaction transaction) throws MalformedException {
        SipMessage request = transaction.request();
        Dialog dialog = dialogs.get(new DialogId(request.callId(), request.toTag()));
        if (request.method().equals("CANCEL")) { // RFC 3261 9.2
            Optional<ServerTransaction> invite = inviteOf(request);
            transaction.answer(invite.isPresent() ? 200 : 481);
            invite.ifPresent(cancelled -> cancelled.answer(487));
        } else if (dialog != null) {
            dialog.receive(transaction);
        } else if (request.toTag().isEmpty() && !request.method().equals("BYE")) {
            outOfDialog.handle(transaction);
        } else {
            transaction.answer(481);
        }
    }

    private Optional<ServerTransaction> inviteOf(SipMessage ackOrCancel) {
        return Optional.ofNullable(servers.get(ServerId.of(ackOrCancel, "INVITE")));
    }

    Context context() {
        return context;
    }

    String hostAndPort() {
        return Addresses.text(port.address());
    }

    void transmit(ByteBuf message, InetSocketAddress to) {
        port.send(message, to);
    }

    void startTransaction(SipMessage request, InetSocketAddress to, Consumer<SipMessage> onResponse) {
        ClientTransaction transaction = new ClientTransaction(this, request, to, onResponse);
        clients.put(ClientId.of(request), transaction);
        transaction.start();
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
