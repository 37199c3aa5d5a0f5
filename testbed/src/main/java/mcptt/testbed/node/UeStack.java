package mcptt.testbed.node;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import mcptt.client.Client;
import mcptt.client.line.Notice;
import mcptt.client.profile.DirectNetwork;
import mcptt.client.pusher.Pusher;
import mcptt.client.voice.LiveVoice;
import mcptt.core.ip.EmulatedNetwork;
import mcptt.core.ip.IpLink;
import mcptt.core.ip.UdpPacket;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;
import mcptt.relay.mesh.Mesh;
import mcptt.relay.sos.Phone;
import mcptt.relay.sos.SosDaemon;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;

/** One UE: its user, its client, its way to the network, and its relay daemon. */
final class UeStack implements FrameReceiver {
    /** A satellite receiver's position is taken to be good to 4 m. */
    private static final double LOCATION_ACCURACY = 1 / (4.0 + 1);

    private final Scenario scenario;
    private final Context context;
    private final Scenario.Ue ue;
    private final Optional<Mesh> mesh;
    private final RadioLink link;
    private final Positioning positioning;
    private final EmulatedNetwork direct;
    private final Client client;
    private final Backhaul backhaul;
    private final Optional<SosDaemon> sos;
    private final Cues cues;
    private final LiveVoice microphone = new LiveVoice();
    private final List<Pusher> pushers = new ArrayList<>();
    private boolean takenOver;

    UeStack(Scenario scenario, Clips clips, Cues cues, RadioLink radio, Battery battery, Context context) {
        this.scenario = scenario;
        this.context = context;
        this.cues = cues;
        this.ue = scenario.ue(radio.address());
        this.mesh = scenario.relaying().mesh().isOn() ? Optional.of(mesh(radio)) : Optional.empty();
        this.link = mesh.isPresent() ? mesh.get() : radio;
        this.positioning = new Positioning(scenario, link.address(), context.clock(), cues);
        this.direct = sidelinkNetwork();
        this.client = new Client(
                context,
                ue.user().locatedBy(positioning::location),
                ue.service(),
                ue.groups().stream().map(Scenario.Group::profile).toList(),
                Optional.of(new DirectNetwork(direct, this::addressOf)),
                this::told);
        this.backhaul = new Backhaul(scenario, context, link, mesh, client, positioning);
        this.sos = scenario.relaying()
                .sos()
                .map(settings -> new SosDaemon(context, link, settings, phone(battery), client.gateway()));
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

    void speak(byte[] frame) {
        microphone.add(frame);
    }

    /** The UE is being switched off, so its presses will get no answer. */
    void failPresses() {
        client.lines().all().forEach(line -> line.button().settle(AccessResult.FAILED));
    }

    private void dispatch(Frame frame) throws MalformedException {
        if (frame.kind() == Frame.Kind.SIDELINK
                && (frame.isToGroup()
                        || UdpPacket.destinationOf(frame.payload()).equals(direct.address()))) {
            direct.receive(frame.payload());
        } else if (frame.kind() == Frame.Kind.SOS && sos.isPresent()) {
            sos.get().receive(frame);
        } else {
            backhaul.receive(frame);
        }
    }

    private Mesh mesh(RadioLink radio) {
        List<String> names = scenario.nodeNames();
        Mesh layer = new Mesh(
                context,
                radio,
                scenario.relaying().mesh(),
                node -> node < names.size() ? names.get(node) : String.valueOf(node),
                this::isGateway,
                this::dispatch);
        layer.setDropShare(
                cues.last(Scenario.DropStep.class).map(Scenario.DropStep::share).orElse(ue.dropShare()));
        follow(Scenario.DropStep.class, step -> layer.setDropShare(step.share()));
        return layer;
    }

    private void told(Notice notice) {
        if (notice.kind() == Notice.Kind.READY || notice.kind() == Notice.Kind.NO_SERVICE) {
            context.clock().execute(() -> sos.ifPresent(SosDaemon::coverageChanged));
        }
    }

    private boolean isGateway() {
        return backhaul.isGateway();
    }

    private Phone phone(Battery battery) {
        return new Phone() {
            @Override
            public int address() {
                return link.address();
            }

            @Override
            public boolean isCovered() {
                return ue.sosGateway() && client.gateway().isInService();
            }

            @Override
            public double cellDbm() {
                return backhaul.cellDbm();
            }

            @Override
            public double charge() {
                return battery.charge();
            }

            @Override
            public double locationAccuracy() {
                return LOCATION_ACCURACY;
            }

            @Override
            public double[] position() {
                return new double[] {
                    positioning.position().x(), positioning.position().y()
                };
            }
        };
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

    private void addUser(Clips clips) {
        Clock clock = context.clock();
        for (Scenario.Group group : ue.groups()) {
            Seed seed = scenario.seed().of("pusher").of(group.name());
            group.pusher()
                    .map(settings -> Pusher.start(
                            clock,
                            seed,
                            settings,
                            scenario.membersOf(group).stream()
                                    .map(Scenario.Ue::name)
                                    .toList(),
                            ue.name(),
                            client.button(group.name())))
                    .ifPresent(pushers::add);
        }
        clock.at(scenario.duration().toNanos(), this::letGo);
        cues.last(Scenario.TakeOverStep.class).ifPresent(this::changeHands);
        follow(Scenario.TakeOverStep.class, this::changeHands);
        follow(
                Scenario.UserStep.class,
                step -> client.perform(
                        takenOver
                                        && step.say().isEmpty()
                                        && step.action().verb().canSpeak()
                                ? step.action().saying(microphone.speech())
                                : clips.actionOf(step)));
        follow(
                Scenario.SosStep.class,
                step -> sos.orElseThrow().call(ue.user().id(), step.groupId(), positioning.location()));
    }

    private void changeHands(Scenario.TakeOverStep step) {
        takenOver = step.taken();
        pushers.forEach(pusher -> pusher.setPaused(takenOver));
        client.lines().setPlaying(takenOver);
        letGo();
    }

    private void letGo() {
        client.lines().all().forEach(line -> line.button().release());
    }

    private <S extends Scenario.UeStep> void follow(Class<S> kind, Consumer<S> action) {
        cues.follow(kind, context.clock(), action);
    }
}
