package mcptt.testbed.node;

import java.net.InetAddress;
import java.util.List;
import java.util.function.Function;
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
import mcptt.emulator.station.Station;
import mcptt.server.Server;
import mcptt.server.gate.MediaLoop;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;

/** Builds the parts of a run. Each starts to work at once, on the clock that it is given. */
public final class Nodes {
    private Nodes() {}

    /** Builds a node on its radio link. */
    public static Node start(
            Scenario scenario, Clips clips, RadioLink link, Clock clock, RandomGenerator secrets, Trace trace) {
        RandomGenerator random =
                scenario.seed().of("protocol").of(scenario.nodeNames().get(link.address())).stream();
        Context context = new Context(clock, random, secrets, scenario.timing(), trace);
        return link.address() == AddressPlan.SERVER
                ? server(scenario, link, context)
                : new PowerSwitch(scenario, clips, link, context);
    }

    static void deliver(Frame frame, FrameReceiver stack, Trace trace) {
        try {
            stack.receive(frame);
        } catch (MalformedException e) {
            trace.discarded(e.reason());
        }
    }

    /** Builds the emulator, with the script's steps that concern it. */
    public static Emulator emulator(Scenario scenario, Clock clock, Fates fates) {
        Emulator emulator = new Emulator(clock, scenario.seed().of("radio"), scenario.world(), fates);
        scenario.steps(Scenario.Step.class, 0).forEach(step -> impose(step, scenario, clock, emulator));
        return emulator;
    }

    /** Has the emulator do its part of a step, at the step's time. */
    public static void impose(Scenario.Step step, Scenario scenario, Clock clock, Emulator emulator) {
        clock.at(step.at().toNanos(), () -> impose(step, scenario, emulator));
    }

    private static void impose(Scenario.Step step, Scenario scenario, Emulator emulator) {
        Function<String, Station> stationOf =
                name -> emulator.station(scenario.nodeNames().indexOf(name));
        if (step instanceof Scenario.CellStep cell) {
            emulator.setCellFailed(cell.cell(), cell.failed());
        } else if (step instanceof Scenario.MoveStep move) {
            emulator.move(stationOf.apply(move.ue()).address(), move.x(), move.y());
        } else if (step instanceof Scenario.PowerStep power) {
            stationOf.apply(power.ue()).setPowered(power.on());
        } else if (step instanceof Scenario.ReachStep reach) {
            Station ue = stationOf.apply(reach.ue());
            if (reach.others().isEmpty()) {
                ue.setCutOff(reach.cut());
            }
            reach.others().forEach(other -> ue.setCutFrom(stationOf.apply(other), reach.cut()));
        }
    }

    /** A node's own address on the core network. */
    static EmulatedNetwork coreNetwork(Scenario scenario, RadioLink link, Trace trace) {
        InetAddress address = scenario.world().plan().addressOf(link.address());
        return new EmulatedNetwork(
                address, (packet, to) -> link.send(Frame.Kind.NETWORK, AddressPlan.SERVER, packet), trace);
    }

    private static Node server(Scenario scenario, RadioLink link, Context context) {
        EmulatedNetwork network = coreNetwork(scenario, link, context.trace());
        Server.start(context, network, SipEndpoint.PORT, scenario.server(), List.of(new MediaLoop(context, network)));
        FrameReceiver stack = frame -> network.receive(frame.payload());
        return frame -> deliver(frame, stack, context.trace());
    }
}
