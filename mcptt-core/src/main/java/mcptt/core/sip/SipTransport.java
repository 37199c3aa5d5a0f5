package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.net.StreamPort;
import mcptt.core.time.Clock;

/** SIP's transport layer, RFC 3261 clause 18: UDP, and TCP on the same port where the network has it. */
final class SipTransport {
    private static final int LARGEST_DATAGRAM_REQUEST = 1300;
    private static final int TRIES_FOR_A_FREE_PORT = 20;
    private static final long NANOS_BEFORE_TCP_IS_TRIED_AGAIN = 600 * Clock.SECOND;
    private static final String PING = "\r\n\r\n";

    /** Takes each message with its source, and whether it came over a connection. */
    @FunctionalInterface
    interface User {
        void receive(SipMessage message, InetSocketAddress source, boolean overStream);
    }

    private record Ports(Port datagrams, Optional<StreamPort> streams) {}

    private final Context context;
    private final User user;
    private final Ports ports;
    private final Set<InetSocketAddress> withoutTcp = new HashSet<>();

    SipTransport(Context context, Network network, int port, User user) {
        this.context = context;
        this.user = user;
        this.ports = open(network, port, port == 0 ? TRIES_FOR_A_FREE_PORT : 1);
    }

    InetSocketAddress address() {
        return ports.datagrams().address();
    }

    /** Whether streams are TLS, in which case nothing is sent or taken by UDP. */
    boolean isSecure() {
        return ports.streams().filter(StreamPort::isSecure).isPresent();
    }

    /** The hop that a request takes: a large one goes by TCP, unless the peer has shown that it has none (18.1.1). */
    Hop choose(SipMessage request, Hop hop) {
        if (isSecure()) {
            return hop.connection().isPresent() ? hop : Hop.tcp(hop.address());
        } else if (ports.streams().isEmpty() || (withoutTcp.contains(hop.address()) && !isConnected(hop))) {
            return Hop.udp(hop.address());
        }
        boolean large = request.bytes().readableBytes() > LARGEST_DATAGRAM_REQUEST;
        return large && hop.connection().isEmpty() ? Hop.tcp(hop.address()) : hop;
    }

    /** Sends a request, whose Via is made to name the transport. If no connection can be had, it is not sent. */
    void sendRequest(SipMessage request, Hop hop, Runnable onNoConnection) {
        send(
                hop.connection().isPresent() ? request.bytesOver(isSecure() ? "TLS" : "TCP") : request.bytes(),
                hop,
                () -> {
                    if (withoutTcp.add(hop.address())) {
                        context.clock()
                                .at(
                                        context.clock().nanos() + NANOS_BEFORE_TCP_IS_TRIED_AGAIN,
                                        () -> withoutTcp.remove(hop.address()));
                    }
                    onNoConnection.run();
                });
    }

    void sendResponse(byte[] response, Hop hop) {
        send(Unpooled.wrappedBuffer(response), hop, () -> {});
    }

    void close() {
        ports.datagrams().close();
        ports.streams().ifPresent(StreamPort::close);
    }

    private void send(ByteBuf bytes, Hop hop, Runnable onNoConnection) {
        if (hop.connection().isEmpty() && !isSecure()) {
            ports.datagrams().send(bytes, hop.address());
        } else if (hop.connection().isPresent()) {
            ports.streams()
                    .orElseThrow()
                    .send(bytes, isConnected(hop) ? hop.connection().get() : hop.address(), onNoConnection);
        }
    }

    private boolean isConnected(Hop hop) {
        return hop.connection()
                .filter(ports.streams().orElseThrow()::isConnectedTo)
                .isPresent();
    }

    private Ports open(Network network, int port, int tries) {
        Port datagrams = network.open(port, this::receiveDatagram);
        try {
            return new Ports(datagrams, network.listen(datagrams.address().getPort(), this::receiveStream));
        } catch (PortUnavailableException e) {
            datagrams.close();
            if (tries == 1) {
                throw e;
            }
            return open(network, port, tries - 1);
        }
    }

    private void receiveDatagram(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        skipLineEnds(datagram);
        if (datagram.isReadable() && !isSecure()) { // or else it was a keep-alive
            user.receive(SipMessage.decode(ByteBufUtil.getBytes(datagram)), from, false);
        }
    }

    private void receiveStream(ByteBuf unread, InetSocketAddress from) throws MalformedException {
        if (unread.readableBytes() == PING.length()
                && unread.toString(ISO_8859_1).equals(PING)) { // RFC 5626 4.4.1
            send(Unpooled.copiedBuffer("\r\n", ISO_8859_1), Hop.tcp(from), () -> {});
        }
        skipLineEnds(unread);
        int examined = Math.min(unread.readableBytes(), SipMessage.LONGEST_HEAD_BYTES);
        int length = SipMessage.lengthOfFirst(unread.toString(unread.readerIndex(), examined, ISO_8859_1));
        if (length == Integer.MAX_VALUE && examined == SipMessage.LONGEST_HEAD_BYTES) {
            throw new MalformedException("SIP message has too long a head");
        } else if (length <= unread.readableBytes()) {
            user.receive(SipMessage.decode(ByteBufUtil.getBytes(unread.readSlice(length))), from, true);
        }
    }

    private static void skipLineEnds(ByteBuf bytes) {
        while (bytes.isReadable() && Character.isWhitespace(bytes.getByte(bytes.readerIndex()))) {
            bytes.skipBytes(1);
        }
    }
}
