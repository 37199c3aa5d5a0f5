package mcptt.testbed.node;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mcptt.client.Client;
import mcptt.client.profile.DirectNetwork;
import mcptt.client.profile.GroupProfile;
import mcptt.client.pusher.Pusher;
import mcptt.core.ip.EmulatedNetwork;
import mcptt.core.ip.IpLink;
import mcptt.core.ip.UdpPacket;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.relay.uetonetwork.Relay;
import mcptt.relay.uetonetwork.RemoteUe;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenario.Group;
import mcptt.testbed.scenario.Scenario.Ue;

/** One UE: its user, its client, its way to the network, and its relay daemon if it has one. */
final class UeStack implements FrameReceiver {
    private final Scenario scenario;
    private final RadioLink link;
    private final Context context;
    private final Ue ue;
    private final EmulatedNetwork direct;
    private final Client client;
    private final List<FrameReceiver> layers = new ArrayList<>();

    UeStack(Scenario scenario, Clips clips, RadioLink link, Context context) {
        this.scenario = scenario;
        this.link = link;
        this.context = context;
        this.ue = scenario.ue(link.address());
        this.direct = sidelinkNetwork();
        List<GroupProfile> groups = ue.groups().stream().map(Group::profile).toList();
        this.client = new Client(
                context,
                ue.user(),
                ue.service(),
                groups,
                Optional.of(new DirectNetwork(direct, this::addressOf)),
                notice -> {});
        switch (ue.role()) {
            case UE -> addCell(() -> {}, () -> {});
            case RELAY -> addRelay();
            case REMOTE -> addRemote();
        }
        addUser(clips);
    }

    @Override
    public void receive(Frame frame) throws MalformedException {
        if (frame.kind() == Frame.Kind.SIDELINK
                && (frame.isToGroup()
                        || UdpPacket.destinationOf(frame.payload()).equals(direct.address()))) {
            direct.receive(frame.payload());
            return;
        }
        for (FrameReceiver layer : layers) {
            layer.receive(frame);
        }
    }

    private Optional<InetAddress> addressOf(String userId) {
        return IntStream.rangeClosed(1, scenario.ues().size())
                .filter(node -> scenario.ue(node).user().id().equals(userId))
                .mapToObj(scenario.world().plan()::addressOf)
                .findFirst();
    }

    /** Off-network calls use IP on the sidelink, where each multicast group has its layer-2 group. */
    private EmulatedNetwork sidelinkNetwork() {
        IpLink sidelink = new IpLink() {
            @Override
            public void send(byte[] packet, InetAddress to) {
                link.send(
                        Frame.Kind.SIDELINK,
                        to.isMulticastAddress()
                                ? Frame.groupOf(to)
                                : Math.max(0, scenario.world().plan().nodeOf(to)),
                        packet);
            }

            @Override
            public void join(InetAddress group) {
                link.join(Frame.groupOf(group));
            }
        };
        return new EmulatedNetwork(scenario.world().plan().addressOf(link.address()), sidelink, context.trace());
    }

    private void addCell(Runnable onCovered, Runnable onLost) {
        link.join(Frame.CELL_LISTENERS);
        EmulatedNetwork network = Nodes.coreNetwork(scenario, link, context.trace());
        Coverage coverage = new Coverage(
                context,
                () -> {
                    connect(network);
                    onCovered.run();
                },
                () -> {
                    client.disconnect();
                    onLost.run();
                });
        layers.add(frame -> {
            if (frame.kind() == Frame.Kind.CELL_BROADCAST) {
                coverage.broadcastHeard();
            } else if (frame.kind() == Frame.Kind.NETWORK
                    && UdpPacket.destinationOf(frame.payload()).equals(network.address())) {
                network.receive(frame.payload());
            }
        });
    }

    private void addRelay() {
        Relay relay = new Relay(
                context, link, scenario.world().plan(), scenario.relaying().discovery());
        Timer beginService = context.clock().timer(relay::start);
        layers.add(relay);
        addCell(() -> beginService.startAt(scenario.relaying().announceFrom().toNanos()), () -> {
            beginService.stop();
            relay.stop();
        });
    }

    private void addRemote() {
        RemoteUe remote =
                new RemoteUe(context, link, scenario.relaying().discovery(), this::connect, client::disconnect);
        remote.searchFrom(scenario.relaying().searchFrom());
        layers.add(remote);
    }

    private void connect(Network network) {
        if (scenario.usesServer(ue)) {
            client.connect(network);
        }
    }

    private void addUser(Clips clips) {
        Clock clock = context.clock();
        for (Group group : ue.groups()) {
            Seed seed = scenario.seed().of("pusher").of(group.name());
            group.pusher()
                    .ifPresent(settings -> Pusher.start(
                            clock,
                            seed,
                            settings,
                            scenario.membersOf(group).stream().map(Ue::name).toList(),
                            ue.name(),
                            client.button(group.name())));
        }
        clock.at(
                scenario.duration().toNanos(),
                () -> client.lines().all().forEach(line -> line.button().release()));
        scenario.steps(Scenario.UserStep.class, clock.nanos())
                .filter(step -> step.ue().equals(ue.name()))
                .forEach(step -> clock.at(step.at().toNanos(), () -> client.perform(clips.actionOf(step))));
    }
}
