package mcptt.relay.uetonetwork;

import static mcptt.core.machine.StandardCounter.C4100;
import static mcptt.core.machine.StandardCounter.C4101;
import static mcptt.core.machine.StandardTimer.T4100;
import static mcptt.core.machine.StandardTimer.T4101;
import static mcptt.core.machine.StandardTimer.T4102;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import mcptt.core.ip.EmulatedNetwork;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StandardCounter;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.StateName;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.radio.CellBroadcast;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.relay.discovery.DiscoverySettings;
import mcptt.relay.discovery.RelaySearch;
import org.jspecify.annotations.Nullable;

/** A UE that reaches the network through a relay: it selects one, links to it, and keeps the link alive. */
public final class RemoteUe implements FrameReceiver {
    private enum State implements StateName {
        SEARCHING,
        REQUESTING,
        LINKED;

        @Override
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final Signal UNWANTED = Signal.named("the UE has a cell");
    private static final Event<Integer> STRONGEST_RELAY = Event.named("relay selected");

    private final Context context;
    private final RadioLink link;
    private final DiscoverySettings discovery;
    private final Consumer<Network> onLinked;
    private final Consumer<Duration> onLost;
    private final RelaySearch search;
    private final Machine<State> machine;
    private int relay;
    private boolean wanted = true;
    private long lastSignNanos;
    private @Nullable EmulatedNetwork network;

    /** Makes a remote UE that hands out a network, on the address that the relay lent, each time it is linked. When it
     * loses the link, it says for how long the way to the network may have been gone. */
    public RemoteUe(
            Context context,
            RadioLink link,
            DiscoverySettings discovery,
            Consumer<Network> onLinked,
            Consumer<Duration> onLost) {
        this.context = context;
        this.link = link;
        this.discovery = discovery;
        this.onLinked = onLinked;
        this.onLost = onLost;
        this.machine = new Machine<>(context, "remote-ue", State.SEARCHING);
        this.search = new RelaySearch(context.clock(), link, discovery, this::offer);
        machine.in(State.SEARCHING).on(STRONGEST_RELAY, this::linkTo);
        for (State state : List.of(State.REQUESTING, State.LINKED)) {
            machine.in(state).on(UNWANTED, () -> {
                unlink();
                send(LinkMessage.RELEASE);
            });
        }
        requesting(machine.in(State.REQUESTING));
        linked(machine.in(State.LINKED));
    }

    /** The address of the relay that was last selected. */
    public int relay() {
        return relay;
    }

    public void searchFrom(Duration time) {
        search.startAt(time.toNanos());
    }

    /** Names the best relay, be it by discovery or by routing. */
    public void offer(int best) {
        if (wanted) {
            machine.fire(STRONGEST_RELAY, best);
        }
    }

    /** A UE that has a cell goes on measuring relays, but links to none. */
    public void setWanted(boolean isWanted) {
        wanted = isWanted;
        if (!isWanted) {
            machine.fire(UNWANTED);
        }
    }

    @Override
    public void receive(Frame frame) throws MalformedException {
        if (frame.kind() == Frame.Kind.DISCOVERY) {
            search.receive(frame);
        } else if (frame.kind() == Frame.Kind.SIDELINK_SIGNALLING && frame.source() == relay) {
            machine.fire(LinkMessage.receive(frame, context.trace()), frame);
        } else if (frame.kind() == Frame.Kind.SIDELINK
                && frame.source() == relay
                && !frame.isToGroup()
                && network != null) {
            // While a remote UE only listens, its keep-alives are all that holds off the relay's T4108. So traffic
            // from the relay answers a keep-alive, but does not put the next one off.
            if (machine.isRunning(T4101)) {
                relayIsAlive();
            }
            lastSignNanos = context.clock().nanos();
            network.receive(frame.payload());
        }
    }

    /** 10.4.2. */
    private void requesting(Handlers in) {
        in.on(LinkMessage.SECURITY_MODE_COMMAND, command -> send(LinkMessage.SECURITY_MODE_COMPLETE)); // 10.4.5.3
        in.on(
                LinkMessage.ACCEPT,
                accept -> { // 10.4.2.4
                    relayIsAlive();
                    machine.enter(State.LINKED);
                    network = new EmulatedNetwork(
                            LinkMessage.addressIn(accept),
                            (packet, to) -> link.send(Frame.Kind.SIDELINK, relay, packet),
                            context.trace());
                    onLinked.accept(network);
                });
        in.on(T4100, () -> repeat(LinkMessage.REQUEST, T4100, C4100)); // 10.4.2.6.1
    }

    /** 10.4.3 and 10.4.4. */
    private void linked(Handlers in) {
        in.on(T4102, () -> begin(LinkMessage.KEEPALIVE, T4101, C4101)); // 10.4.3.2
        in.on(LinkMessage.KEEPALIVE_ACK, ack -> relayIsAlive()); // 10.4.3.4
        in.on(T4101, () -> repeat(LinkMessage.KEEPALIVE, T4101, C4101)); // 10.4.3.5.1
        in.on(
                LinkMessage.RELEASE,
                release -> { // 10.4.4.3. A relay that has lost its cell took a while to notice.
                    lastSignNanos = context.clock().nanos() - CellBroadcast.PATIENCE.toNanos();
                    unlink();
                });
        in.on(STRONGEST_RELAY, strongest -> {
            if (discovery.reselect() && strongest != relay) {
                unlink();
                send(LinkMessage.RELEASE);
                linkTo(strongest);
            }
        });
    }

    private void linkTo(int selected) {
        relay = selected;
        machine.enter(State.REQUESTING);
        begin(LinkMessage.REQUEST, T4100, C4100);
    }

    private void begin(LinkMessage message, StandardTimer timer, StandardCounter counter) {
        send(message);
        machine.reset(counter);
        machine.start(timer);
    }

    private void repeat(LinkMessage message, StandardTimer timer, StandardCounter counter) {
        if (machine.tryAgain(counter)) {
            send(message);
            machine.start(timer);
        } else {
            unlink();
        }
    }

    private void relayIsAlive() {
        lastSignNanos = context.clock().nanos();
        machine.stopAllTimers();
        machine.start(T4102);
    }

    private void unlink() {
        machine.stopAllTimers();
        machine.enter(State.SEARCHING);
        if (network != null) {
            network = null;
            onLost.accept(Duration.ofNanos(context.clock().nanos() - lastSignNanos));
        }
    }

    private void send(LinkMessage message) {
        message.send(link, context.trace(), relay);
    }
}
