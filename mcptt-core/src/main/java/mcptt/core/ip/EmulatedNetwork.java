package mcptt.core.ip;

import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.net.Priority;
import mcptt.core.net.Receiver;
import mcptt.core.trace.Direction;
import mcptt.core.trace.Trace;

/** A node's UDP ports on an emulated address: it turns datagrams into IP packets and back, and traces both. */
public final class EmulatedNetwork implements Network {
    private final InetAddress address;
    private final IpLink link;
    private final Trace trace;
    private final Map<InetSocketAddress, List<Receiver>> receivers = new HashMap<>();

    public EmulatedNetwork(InetAddress address, IpLink link, Trace trace) {
        this.address = address;
        this.link = link;
        this.trace = trace;
    }

    @Override
    public InetAddress address() {
        return address;
    }

    @Override
    public Port open(int port, Receiver receiver) {
        return bind(new InetSocketAddress(address, port), receiver);
    }

    @Override
    public Port join(InetSocketAddress group, Receiver receiver) {
        link.join(group.getAddress());
        return bind(group, receiver);
    }

    /** Takes a packet from the link. */
    public void receive(byte[] packet) {
        try {
            UdpPacket udp = UdpPacket.decode(packet);
            List<Receiver> listening = receivers.get(udp.destination());
            if (listening == null) {
                trace.discarded("port-closed");
                return;
            }
            trace.packet(Direction.RECEIVED, packet);
            for (Receiver receiver : listening) {
                receiver.receive(udp.payload().slice(), udp.source());
            }
        } catch (MalformedException e) {
            trace.discarded(e.reason());
        }
    }

    /** As with sockets, a multicast address can be bound many times. A list is replaced and never changed. */
    private Port bind(InetSocketAddress bound, Receiver receiver) {
        List<Receiver> others = receivers.getOrDefault(bound, List.of());
        if (!others.isEmpty() && !bound.getAddress().isMulticastAddress()) {
            throw new PortUnavailableException(Addresses.text(bound) + " is in use");
        }
        receivers.put(bound, Stream.concat(others.stream(), Stream.of(receiver)).toList());
        InetSocketAddress source = new InetSocketAddress(address, bound.getPort());
        return new Port() {
            private Priority priority = Priority.SIGNALLING;

            @Override
            public void mark(Priority next) {
                priority = next;
            }

            @Override
            public InetSocketAddress address() {
                return source;
            }

            @Override
            public void send(ByteBuf payload, InetSocketAddress to) {
                transmit(new UdpPacket(source, to, payload), priority);
            }

            @Override
            public void close() {
                List<Receiver> rest = receivers.getOrDefault(bound, List.of()).stream()
                        .filter(other -> other != receiver)
                        .toList();
                receivers.compute(bound, (unused, before) -> rest.isEmpty() ? null : rest);
            }
        };
    }

    private void transmit(UdpPacket udp, Priority priority) {
        InetAddress destination = udp.destination().getAddress();
        if (destination.getClass() != address.getClass()) {
            trace.discarded("no-route");
        } else if (udp.payload().readableBytes() > UdpPacket.MAX_PAYLOAD) {
            trace.discarded("too-large");
        } else {
            byte[] packet = udp.encode(priority);
            trace.packet(Direction.SENT, packet);
            link.send(packet, destination);
        }
    }
}
