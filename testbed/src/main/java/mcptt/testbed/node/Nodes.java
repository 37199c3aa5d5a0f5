package mcptt.testbed.node;

import java.net.InetAddress;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import mcptt.core.ip.AddressPlan;
import mcptt.core.ip.EmulatedNetwork;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.time.Clock;
import mcptt.core.trace.Trace;
import mcptt.emulator.Emulator;
import mcptt.emulator.station.Fates;
import mcptt.server.Server;
import mcptt.server.gate.MediaLoop;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;

/** Builds the parts of a run. Each starts to work at once, on the clock that it is given. */
public final class Nodes {
    private Nodes() {}

    /** Builds a node on its radio link, and returns what takes the frames that the link receives. */
    public static Consumer<Frame> start(
            Scenario scenario, Clips clips, RadioLink link, Clock clock, RandomGenerator secrets, Trace trace) {
        RandomGenerator random =
                scenario.seed().of("protocol").of(scenario.nodeNames().get(link.address())).stream();
        Context context = new Context(clock, random, secrets, scenario.timing(), trace);
        FrameReceiver stack = link.address() == AddressPlan.SERVER
                ? server(scenario, link, context)
                : new UeStack(scenario, clips, link, context);
        return frame -> {
            try {
                stack.receive(frame);
            } catch (MalformedException e) {
                trace.discarded("malformed");
            }
        };
    }

    /** Builds the emulator, with the script's steps for cells and for reach. */
    public static Emulator emulator(Scenario scenario, Clock clock, Fates fates) {
        Emulator emulator = new Emulator(clock, scenario.seed().of("radio"), scenario.world(), fates);
        scenario.steps(Scenario.CellStep.class, 0)
                .forEach(step ->
                        clock.at(step.at().toNanos(), () -> emulator.setCellFailed(step.cell(), step.failed())));
        scenario.steps(Scenario.ReachStep.class, 0)
                .forEach(step -> clock.at(
                        step.at().toNanos(),
                        () -> emulator.setCutOff(scenario.nodeNames().indexOf(step.ue()), step.cutOff())));
        return emulator;
    }

    /** A node's own address on the core network. */
    static EmulatedNetwork coreNetwork(Scenario scenario, RadioLink link, Trace trace) {
        InetAddress address = scenario.world().plan().addressOf(link.address());
        return new EmulatedNetwork(
                address, (packet, to) -> link.send(Frame.Kind.NETWORK, AddressPlan.SERVER, packet), trace);
    }

    private static FrameReceiver server(Scenario scenario, RadioLink link, Context context) {
        EmulatedNetwork network = coreNetwork(scenario, link, context.trace());
        Server.start(context, network, SipEndpoint.PORT, scenario.server(), List.of(new MediaLoop(context, network)));
        return frame -> network.receive(frame.payload());
    }
}
