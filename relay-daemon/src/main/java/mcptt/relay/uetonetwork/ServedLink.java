package mcptt.relay.uetonetwork;

import static mcptt.core.machine.StandardTimer.T4108;

import java.net.InetAddress;
import java.util.Locale;
import mcptt.core.machine.Context;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.net.Addresses;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;

/** A relay's end of the link to one remote UE. */
final class ServedLink {
    private enum State implements StateName {
        NO_LINK,
        SECURING,
        LINKED;

        @Override
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private static final Signal SERVICE_ENDED = Signal.named("relay lost its cell");

    private final Context context;
    private final RadioLink link;
    private final int peer;
    private final InetAddress address;
    private final Runnable onClosed;
    private final Machine<State> machine;

    ServedLink(Context context, RadioLink link, int peer, InetAddress address, Runnable onClosed) {
        this.context = context;
        this.link = link;
        this.peer = peer;
        this.address = address;
        this.onClosed = onClosed;
        this.machine = new Machine<>(context, "relay-link:" + Addresses.text(address), State.NO_LINK);
        for (State state : State.values()) {
            // 10.4.2.3. The remote UE repeats its request whichever of the four messages was lost.
            machine.in(state)
                    .on(LinkMessage.REQUEST, request -> answer(LinkMessage.SECURITY_MODE_COMMAND, State.SECURING));
            machine.in(state).on(LinkMessage.RELEASE, release -> close()); // 10.4.4.3
        }
        machine.in(State.SECURING)
                .on(
                        LinkMessage.SECURITY_MODE_COMPLETE,
                        complete -> answer(LinkMessage.ACCEPT, State.LINKED, address.getAddress()));
        machine.in(State.LINKED)
                .on(LinkMessage.KEEPALIVE, keepalive -> answer(LinkMessage.KEEPALIVE_ACK, State.LINKED)); // 10.4.3.3
        machine.inAnyState(T4108, this::sendRelease);
        machine.inAnyState(SERVICE_ENDED, this::sendRelease);
    }

    int peer() {
        return peer;
    }

    InetAddress address() {
        return address;
    }

    void receive(LinkMessage message, Frame frame) {
        machine.fire(message, frame);
    }

    /** Notes that the remote UE has sent a packet, and returns whether it may. */
    boolean heardFrom() {
        machine.start(T4108);
        return machine.isIn(State.LINKED);
    }

    void release() {
        machine.fire(SERVICE_ENDED);
    }

    private void answer(LinkMessage message, State next, byte... elements) {
        message.send(link, context.trace(), peer, elements);
        machine.start(T4108);
        machine.enter(next);
    }

    private void sendRelease() {
        LinkMessage.RELEASE.send(link, context.trace(), peer);
        close();
    }

    private void close() {
        machine.stopAllTimers();
        machine.enter(State.NO_LINK);
        onClosed.run();
    }
}
