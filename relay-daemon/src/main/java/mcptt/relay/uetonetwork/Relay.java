package mcptt.relay.uetonetwork;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import mcptt.core.ip.AddressPlan;
import mcptt.core.ip.UdpPacket;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.core.trace.Tally;
import mcptt.relay.discovery.DiscoverySettings;
import mcptt.relay.discovery.RelayBeacon;

/** A UE-to-network relay. It lends each remote UE an address from its own prefix, and routes their IP packets. */
public final class Relay implements FrameReceiver {
    private final Context context;
    private final RadioLink link;
    private final AddressPlan plan;
    private final RelayBeacon beacon;
    private final Map<Integer, ServedLink> byPeer = new LinkedHashMap<>();
    private final Map<InetAddress, ServedLink> byAddress = new HashMap<>();
    private boolean serving;

    public Relay(Context context, RadioLink link, AddressPlan plan, DiscoverySettings discovery) {
        this.context = context;
        this.link = link;
        this.plan = plan;
        this.beacon = new RelayBeacon(context.clock(), link, discovery);
    }

    /** Offers the service. Call it when the UE has a cell. */
    public void start() {
        serving = true;
        beacon.start();
    }

    public boolean isServing() {
        return serving;
    }

    /** Withdraws the service and tells the remote UEs. */
    public void stop() {
        serving = false;
        beacon.stop();
        List.copyOf(byPeer.values()).forEach(ServedLink::release);
    }

    @Override
    public void receive(Frame frame) throws MalformedException {
        switch (frame.kind()) {
            case DISCOVERY -> beacon.receive(frame);
            case SIDELINK_SIGNALLING -> signalling(frame);
            case SIDELINK -> forwardUp(frame);
            case NETWORK -> forwardDown(frame.payload());
            default -> {}
        }
    }

    private void signalling(Frame frame) throws MalformedException {
        LinkMessage message = LinkMessage.receive(frame, context.trace());
        if (message == LinkMessage.REQUEST && serving && !byPeer.containsKey(frame.source())) {
            freeAddress().ifPresent(address -> add(frame.source(), address));
        }
        ServedLink served = byPeer.get(frame.source());
        if (served != null) {
            served.receive(message, frame);
        } else if (message != LinkMessage.RELEASE) {
            LinkMessage.RELEASE.send(link, context.trace(), frame.source());
        }
    }

    private void forwardUp(Frame frame) throws MalformedException {
        if (frame.isToGroup()) {
            return;
        }
        ServedLink served = byPeer.get(frame.source());
        if (served == null) { // the remote UE believes in a link that we have given up, or lost in a restart
            context.trace().discarded("no-relay-link");
            LinkMessage.RELEASE.send(link, context.trace(), frame.source());
        } else if (served.heardFrom() && served.address().equals(UdpPacket.sourceOf(frame.payload()))) {
            link.send(Frame.Kind.NETWORK, AddressPlan.SERVER, frame.payload());
            context.trace().counted(Tally.PACKET_RELAYED, 1);
        } else {
            context.trace().discarded("no-relay-link");
        }
    }

    private void forwardDown(byte[] packet) throws MalformedException {
        InetAddress destination = UdpPacket.destinationOf(packet);
        ServedLink served = byAddress.get(destination);
        if (served != null) {
            link.send(Frame.Kind.SIDELINK, served.peer(), packet);
            context.trace().counted(Tally.PACKET_RELAYED, 1);
        } else if (!destination.equals(plan.addressOf(link.address()))) {
            context.trace().discarded("no-relay-link");
        }
    }

    private void add(int peer, InetAddress address) {
        ServedLink served = new ServedLink(context, link, peer, address, () -> {
            byPeer.remove(peer);
            byAddress.remove(address);
        });
        byPeer.put(peer, served);
        byAddress.put(address, served);
    }

    private Optional<InetAddress> freeAddress() {
        return IntStream.rangeClosed(AddressPlan.FIRST_LENT_HOST, AddressPlan.LAST_LENT_HOST)
                .mapToObj(host -> plan.addressOf(link.address(), host))
                .filter(address -> !byAddress.containsKey(address))
                .findFirst();
    }
}
