package mcptt.relay.sos;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.call.AlertGateway;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Priority;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.core.random.Seed;
import mcptt.core.sip.SipUris;
import mcptt.core.trace.Topic;
import mcptt.core.xml.Location;

/** Puts an SOS protocol on a UE's sidelink, and hands what reaches coverage to its client. */
public final class SosDaemon implements FrameReceiver, Phone.Outlets {
    /** A caller who has heard nobody take the call on starts again after this long, for as long as it takes. */
    private static final Duration START_AGAIN = Duration.ofSeconds(10);

    private final Context context;
    private final RadioLink link;
    private final AlertGateway gateway;
    private final SosNode node;
    private final Map<Integer, Sos> unheard = new HashMap<>();

    public SosDaemon(Context context, RadioLink link, SosSettings settings, Phone phone, AlertGateway gateway) {
        this.context = context;
        this.link = link;
        this.gateway = gateway;
        this.node = SosNode.start(context.clock(), new Seed(context.random().nextLong()), settings, phone, this);
        link.join(Frame.NEIGHBOURS);
    }

    public void call(String callerId, String groupId, Location place) {
        Sos sos = node.call(callerId, groupId, place);
        note(sos, "called");
        unheard.put(sos.call(), sos);
        context.clock().after(START_AGAIN, () -> persist(sos.call()));
    }

    /** The UE has gained or lost its way to the server. */
    public void coverageChanged() {
        node.reschedule();
    }

    @Override
    public void receive(Frame frame) throws MalformedException {
        if (frame.kind() == Frame.Kind.SOS) {
            SosMessage message = SosMessage.decode(frame.payload());
            callsIn(message).forEach(sos -> unheard.remove(sos.call()));
            node.hear(message);
        }
    }

    @Override
    public void broadcast(SosMessage message) {
        if (!(message instanceof SosMessage.Receipt)) {
            callsIn(message).forEach(sos -> note(sos, "sent"));
        }
        link.send(
                new Frame(Frame.Kind.SOS, link.address(), Frame.NEIGHBOURS, message.encode()).with(Priority.EMERGENCY));
    }

    /** An LTE cell knows nothing of SOS calls, so it is the gateway that tells the UEs around. */
    @Override
    public void uplink(Sos sos) {
        unheard.remove(sos.call());
        gateway.raise(new AlertGateway.Alert(sos.callerId(), sos.groupId(), referenceOf(sos), sos.place()), () -> {
            note(sos, "delivered");
            node.delivered(sos);
            broadcast(new SosMessage.Receipt(link.address(), List.of(sos)));
        });
    }

    private void persist(int call) {
        Sos again = unheard.computeIfPresent(call, (unused, sos) -> sos.again());
        if (again != null) {
            node.begin(again);
            context.clock().after(START_AGAIN, () -> persist(call));
        }
    }

    private void note(Sos sos, String event) {
        context.trace().noted(Topic.SOS, List.of(SipUris.name(sos.callerId()), referenceOf(sos), event));
    }

    private static String referenceOf(Sos sos) {
        return sos.source() + "-" + sos.number();
    }

    private static List<Sos> callsIn(SosMessage message) {
        return message instanceof SosMessage.Copy copy
                ? List.of(copy.sos())
                : message instanceof SosMessage.Batch batch
                        ? batch.calls()
                        : message instanceof SosMessage.Receipt receipt ? receipt.calls() : List.of();
    }
}
