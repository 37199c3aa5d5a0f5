package mcptt.testbed.node;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import mcptt.client.Client;
import mcptt.client.cell.Camp;
import mcptt.client.fallback.Carrier;
import mcptt.core.ip.EmulatedNetwork;
import mcptt.core.ip.UdpPacket;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.radio.CellBroadcast;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.core.time.Timer;
import mcptt.core.trace.Topic;
import mcptt.emulator.propagation.Position;
import mcptt.relay.discovery.DiscoverySettings;
import mcptt.relay.mesh.Mesh;
import mcptt.relay.uetonetwork.Relay;
import mcptt.relay.uetonetwork.RemoteUe;
import mcptt.testbed.scenario.Scenario;

/** A UE's way to the network: a cell if its role allows one, and else a relay if its role or its groups allow that. */
final class Backhaul implements FrameReceiver, Camp.Listener {
    private final Scenario scenario;
    private final Scenario.Ue ue;
    private final Context context;
    private final RadioLink link;
    private final Optional<Mesh> mesh;
    private final Client client;
    private final Positioning positioning;
    private final Camp camp;
    private final EmulatedNetwork overCell;
    private final Optional<Relay> relay;
    private final Optional<RemoteUe> remote;
    private final Timer beginRelaying;
    private final Timer leaveRelay;
    private Carrier way = Carrier.SIDELINK;

    Backhaul(
            Scenario scenario,
            Context context,
            RadioLink link,
            Optional<Mesh> mesh,
            Client client,
            Positioning positioning) {
        this.scenario = scenario;
        this.ue = scenario.ue(link.address());
        this.context = context;
        this.link = link;
        this.mesh = mesh;
        this.client = client;
        this.positioning = positioning;
        this.camp = new Camp(context, scenario.handsets().camping(), this);
        this.overCell = Nodes.coreNetwork(scenario, link, context.trace());
        DiscoverySettings discovery = scenario.relaying().discovery();
        this.relay = ue.role() == Scenario.Role.RELAY
                ? Optional.of(new Relay(context, link, scenario.world().plan(), discovery))
                : Optional.empty();
        this.remote = ue.role() == Scenario.Role.REMOTE
                        || (ue.role() == Scenario.Role.UE && ue.returnAfter().isPresent())
                ? Optional.of(new RemoteUe(context, link, discovery, this::relayLinked, this::relayLost))
                : Optional.empty();
        this.beginRelaying = context.clock().timer(() -> relay.ifPresent(Relay::start));
        this.leaveRelay = context.clock().timer(this::useCell);
        if (ue.role() != Scenario.Role.REMOTE) {
            link.join(Frame.CELL_LISTENERS);
        }
        remote.ifPresent(this::search);
    }

    boolean isGateway() {
        return relay.filter(Relay::isServing).isPresent();
    }

    double cellDbm() {
        return camp.strongestDbm();
    }

    @Override
    public void receive(Frame frame) throws MalformedException {
        if (frame.kind() == Frame.Kind.CELL_BROADCAST) {
            camp.receive(frame);
        } else if (frame.kind() == Frame.Kind.NETWORK
                && UdpPacket.destinationOf(frame.payload()).equals(overCell.address())) {
            overCell.receive(frame.payload());
        } else if (relay.isPresent()) {
            relay.get().receive(frame);
        } else if (remote.isPresent()) {
            remote.get().receive(frame);
        }
    }

    @Override
    public double metresTo(double x, double y) {
        return positioning.position().groundDistanceTo(new Position(x, y, 0));
    }

    @Override
    public boolean isCalling() {
        return client.lines().all().stream().anyMatch(line -> line.button().isDown());
    }

    @Override
    public void selected(int cell) {
        link.send(Frame.Kind.CELL_ATTACH, cell, new byte[0]);
        context.trace()
                .noted(
                        Topic.CELL,
                        List.of(scenario.world().cells().get(cell).antenna().name()));
    }

    @Override
    public void covered() {
        if (way == Carrier.RELAY) {
            leaveRelay.start(ue.returnAfter().orElseThrow());
        } else {
            useCell();
        }
        beginRelaying.startAt(scenario.relaying().announceFrom().toNanos());
    }

    @Override
    public void lost() {
        context.trace().noted(Topic.CELL, List.of(""));
        leaveRelay.stop();
        beginRelaying.stop();
        if (way == Carrier.NETWORK) {
            disconnect(CellBroadcast.PATIENCE);
        }
        relay.ifPresent(Relay::stop);
        remote.ifPresent(it -> it.setWanted(true));
    }

    private void useCell() {
        connect(overCell, Carrier.NETWORK);
        remote.ifPresent(it -> it.setWanted(false));
    }

    private void relayLinked(Network network) {
        context.trace()
                .noted(
                        Topic.RELAY,
                        List.of(scenario.nodeNames().get(remote.orElseThrow().relay())));
        connect(network, Carrier.RELAY);
    }

    private void relayLost(Duration silence) {
        context.trace().noted(Topic.RELAY, List.of(""));
        if (way == Carrier.RELAY) {
            disconnect(silence);
            if (camp.isCovered()) {
                leaveRelay.stop();
                useCell();
            }
        }
    }

    private void connect(Network network, Carrier next) {
        way = next;
        if (scenario.usesServer(ue)) {
            client.connect(network, next);
        }
    }

    private void disconnect(Duration silence) {
        way = Carrier.SIDELINK;
        client.disconnect(silence);
    }

    /** With routing, the adverts in HELLOs take the place of discovery. */
    private void search(RemoteUe searcher) {
        Duration from = scenario.relaying().searchFrom();
        if (scenario.relaying().mesh().routing().isPresent()) {
            context.clock().at(from.toNanos(), () -> seekGateway(searcher));
        } else {
            searcher.searchFrom(from);
        }
    }

    private void seekGateway(RemoteUe searcher) {
        if (way != Carrier.NETWORK) {
            mesh.orElseThrow().bestGateway().ifPresent(searcher::offer);
        }
        context.clock().after(scenario.relaying().mesh().helloInterval(), () -> seekGateway(searcher));
    }
}
