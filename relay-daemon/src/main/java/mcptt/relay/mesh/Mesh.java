package mcptt.relay.mesh;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Priority;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.OwnGrant;
import mcptt.core.radio.RadioLink;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.core.trace.Topic;
import mcptt.relay.neighbours.Advert;
import mcptt.relay.neighbours.Hello;
import mcptt.relay.neighbours.Neighbourhood;
import mcptt.relay.neighbours.OwnAirtime;
import mcptt.relay.routing.Router;
import mcptt.relay.routing.RoutingSettings;

/**
 * A layer over the radio link that makes UEs several hops away seem adjacent. It looks like a link from above, so the
 * client and the UE-to-network relay need not know of it.
 */
public final class Mesh implements RadioLink, FrameReceiver {
    private static final Duration COUNTING_TIME = Duration.ofSeconds(1);

    /** A route that is mended on the way may grow, but not for ever. */
    private static final int ROUTED_TTL = 32;

    private final Context context;
    private final RadioLink link;
    private final MeshSettings settings;
    private final FrameReceiver above;
    private final Neighbourhood tables;
    private final OwnAirtime airtime;
    private final Recent received;
    private final GroupRelay groupRelay;
    private final Optional<Router> router;
    private final Optional<Greeter> greeter;
    private final Timer countOver;
    private OwnAirtime.Mark lastHello;
    private double hiddenShare;
    private double dropShare;
    private int sequence;
    private int forwarded;
    private int withheld;

    /**
     * Starts the layer.
     *
     * @param nameOf what traces call the UE with an address
     * @param isGateway whether this UE serves as a UE-to-network relay
     */
    public Mesh(
            Context context,
            RadioLink link,
            MeshSettings settings,
            IntFunction<String> nameOf,
            BooleanSupplier isGateway,
            FrameReceiver above) {
        Clock clock = context.clock();
        this.context = context;
        this.link = link;
        this.settings = settings;
        this.above = above;
        this.tables = new Neighbourhood(
                clock,
                link.address(),
                settings.helloInterval().multipliedBy(settings.helloHold()),
                settings.sensitivityDbm(),
                settings.marginDb(),
                this::neighbourLost);
        this.airtime = new OwnAirtime(
                clock,
                settings.period(),
                settings.routing().map(RoutingSettings::deadline).orElse(Duration.ZERO));
        this.lastHello = airtime.mark();
        this.received = new Recent(clock);
        this.groupRelay = new GroupRelay(clock, settings.strategy(), tables);
        this.router = settings.routing()
                .map(routing -> new Router(context, routing, settings.helloInterval(), tables, airtime, nameOf));
        this.countOver = clock.timer(this::noteCount);
        this.sequence = context.random().nextInt(1 << 16);
        this.greeter = settings.needsHellos()
                ? Optional.of(new Greeter(
                        context, link, settings.helloInterval(), number -> hello(number, isGateway.getAsBoolean())))
                : Optional.empty();
        link.join(Frame.NEIGHBOURS);
        router.ifPresent(unused -> link.join(Frame.OWN_GRANTS));
    }

    /** Makes this UE withhold a share of what it should forward, as a faulty or selfish one would. */
    public void setDropShare(double share) {
        dropShare = share;
    }

    /** The UE-to-network relay to which there is the best route. */
    public OptionalInt bestGateway() {
        return router.map(Router::bestGateway).orElse(OptionalInt.empty());
    }

    @Override
    public int address() {
        return link.address();
    }

    @Override
    public void join(int group) {
        tables.want(group);
        link.join(group);
    }

    @Override
    public void send(Frame frame) {
        boolean direct = frame.kind() == Frame.Kind.SIDELINK || frame.kind() == Frame.Kind.SIDELINK_SIGNALLING;
        if (direct && frame.isToGroup() && settings.strategy() != MeshSettings.Strategy.NONE) {
            transmit(wrap(frame, settings.ttl(), List.of()), frame.destination(), frame.priority());
        } else if (direct && !frame.isToGroup() && router.isPresent()) {
            route(wrap(frame, ROUTED_TTL, router.get().pathTo(frame.destination())), frame.priority());
        } else {
            link.send(frame);
        }
    }

    @Override
    public void receive(Frame frame) throws MalformedException {
        switch (frame.kind()) {
            case HELLO -> greeted(Hello.decode(frame.payload()), frame.signalDbm());
            case OWN_GRANT -> airtime.note(OwnGrant.decode(frame.payload()));
            case RELAYED -> relayed(Envelope.decode(frame.payload()), frame);
            default -> above.receive(frame);
        }
    }

    private void relayed(Envelope packet, Frame frame) throws MalformedException {
        router.ifPresent(routing -> routing.overheard(frame.source(), packet.id()));
        if (frame.isToGroup()) {
            if (packet.origin() == address()) {
                return;
            }
            if (groupRelay.repeats(packet, frame.destination(), frame.source()) && obliges()) {
                transmit(packet.onward(List.of()), frame.destination(), frame.priority());
            }
            if (tables.wants(frame.destination()) && received.add(packet)) {
                deliver(packet, frame);
            }
        } else if (frame.destination() == address() && packet.path().size() <= 1) {
            deliver(packet, frame);
        } else if (frame.destination() == address() && packet.ttl() > 0 && router.isPresent() && obliges()) {
            route(
                    packet.onward(router.get()
                            .mend(packet.path().subList(1, packet.path().size()))),
                    frame.priority());
        }
    }

    private void deliver(Envelope packet, Frame frame) throws MalformedException {
        above.receive(new Frame(packet.kind(), packet.origin(), frame.destination(), packet.payload()));
    }

    private Envelope wrap(Frame frame, int ttl, List<Integer> path) {
        sequence = (sequence + 1) & 0xFFFF;
        return new Envelope(frame.kind(), address(), sequence, ttl, path, frame.payload());
    }

    private void route(Envelope packet, Priority priority) {
        if (packet.path().size() > 1) {
            router.orElseThrow().watch(packet.path().get(0), packet.id());
        }
        transmit(packet, packet.path().get(0), priority);
    }

    private void transmit(Envelope packet, int destination, Priority priority) {
        greeter.ifPresent(it -> it.keepUpWith(priority));
        link.send(new Frame(Frame.Kind.RELAYED, address(), destination, packet.encode()).with(priority));
    }

    /** Counts a packet that is to be forwarded, and returns whether it is. */
    private boolean obliges() {
        boolean drops = dropShare > 0 && context.random().nextDouble() < dropShare;
        if (drops) {
            withheld++;
            context.trace().discarded("withheld");
        } else {
            forwarded++;
        }
        if (!countOver.isRunning()) {
            countOver.start(COUNTING_TIME);
        }
        return !drops;
    }

    private void noteCount() {
        context.trace().noted(Topic.FORWARDED, List.of(String.valueOf(forwarded), String.valueOf(withheld)));
        forwarded = 0;
        withheld = 0;
    }

    private Hello hello(int number, boolean gateway) {
        hiddenShare = airtime.hiddenShareSince(lastHello);
        lastHello = airtime.mark();
        Advert own = new Advert(
                address(),
                number,
                0,
                gateway,
                airtime.timeliness(),
                tables.links(neighbour ->
                        router.map(routing -> routing.trustIn(neighbour)).orElse(1.0)));
        return new Hello(
                own,
                tables.interests(settings.ttl() - 1).stream()
                        .filter(interest -> Frame.carriesMulticast(interest.group()))
                        .toList(),
                router.map(Router::news).orElse(List.of()));
    }

    private void greeted(Hello hello, double signalDbm) {
        tables.heard(hello, signalDbm, hiddenShare);
        router.ifPresent(routing -> routing.learn(hello));
    }

    private void neighbourLost() {
        router.ifPresent(routing -> greeter.orElseThrow().hurry());
    }
}
