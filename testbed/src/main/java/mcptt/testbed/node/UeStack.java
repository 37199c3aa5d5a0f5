package mcptt.testbed.node;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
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
import mcptt.core.trace.AccessResult;
import mcptt.relay.mesh.Mesh;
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
    private final Optional<Mesh> mesh;
    private final EmulatedNetwork direct;
    private final Client client;
    private final List<FrameReceiver> layers = new ArrayList<>();
    private BooleanSupplier isGateway = () -> false;

    UeStack(Scenario scenario, Clips clips, RadioLink radio, Context context) {
        this.scenario = scenario;

        this.context = context;
        this.ue = scenario.ue(radio.address());
        this.mesh = scenario.relaying().mesh().isOn() ? Optional.of(mesh(radio)) : Optional.empty();
        this.link = mesh.isPresent() ? mesh.get() : radio;
        this.direct = sidelinkNetwork();
        List<GroupProfile> groups = ue.groups().stream().map(Group::profile).toList();
        this.client = new Client(
                context,
                ue.user().locatedBy(new Positioning(scenario, link.address(), context.clock())::location),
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
        if (mesh.isPresent()) {
            mesh.get().receive(frame);
        } else {
            dispatch(frame);
        }
    }

    /** The UE is being switched off, so its presses will get no answer. */
    void failPresses() {
        client.lines().all().forEach(line -> line.button().settle(AccessResult.FAILED));
    }

    private Mesh mesh(RadioLink radio) {
        List<String> names = scenario.nodeNames();
        Mesh layer = new Mesh(
                context,
                radio,
                scenario.relaying().mesh(),
                node -> node < names.size() ? names.get(node) : String.valueOf(node),
                () -> isGateway.getAsBoolean(),
                this::dispatch);
        Clock clock = context.clock();
        layer.setDropShare(scenario.lastStep(Scenario.DropStep.class, ue.name(), clock.nanos())
                .map(Scenario.DropStep::share)
                .orElse(ue.dropShare()));
        scenario.steps(Scenario.DropStep.class, clock.nanos())
                .filter(step -> step.ue().equals(ue.name()))
                .forEach(step -> clock.at(step.at().toNanos(), () -> layer.setDropShare(step.share())));
        return layer;
    }

    private void dispatch(Frame frame) throws MalformedException {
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
        isGateway = relay::isServing;
        addCell(() -> beginService.startAt(scenario.relaying().announceFrom().toNanos()), () -> {
            beginService.stop();
            relay.stop();
        });
    }

    private void addRemote() {
        RemoteUe remote =
                new RemoteUe(context, link, scenario.relaying().discovery(), this::connect, client::disconnect);
        layers.add(remote);
        if (scenario.relaying().mesh().routing().isPresent()) {
            context.clock().at(scenario.relaying().searchFrom().toNanos(), () -> seekGateway(remote));
        } else {
            remote.searchFrom(scenario.relaying().searchFrom());
        }
    }

    /** With routing, the adverts in HELLOs take the place of discovery. */
    private void seekGateway(RemoteUe remote) {
        mesh.orElseThrow().bestGateway().ifPresent(remote::offer);
        context.clock().after(scenario.relaying().mesh().helloInterval(), () -> seekGateway(remote));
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
