package mcptt.testbed.virtual;

import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.trace.Trace;
import mcptt.emulator.Emulator;
import mcptt.emulator.station.Fates;
import mcptt.testbed.keys.RunKeys;
import mcptt.testbed.node.Nodes;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;

/** Every node of a scenario and its emulator, on one virtual clock. */
public final class Simulation {
    private Simulation() {}

    /** Builds it all and switches it on. Running the clock then runs the scenario. */
    public static Emulator start(
            Scenario scenario, Clips clips, VirtualClock clock, IntFunction<Trace> traceOf, Fates fates) {
        Emulator emulator = Nodes.emulator(scenario, clock, fates);
        List<String> names = scenario.nodeNames();
        List<String> keys = RunKeys.issue(scenario, scenario.seed().of("keys").stream(), clock.wallTime());
        for (int node = 0; node < names.size(); node++) {
            RandomGenerator secrets = scenario.seed().of("secrets").of(names.get(node)).stream();
            emulator.station(node)
                    .attach(Nodes.start(
                            RunKeys.give(scenario, node, keys.get(node)),
                            clips,
                            emulator.linkOf(node),
                            clock,
                            secrets,
                            traceOf.apply(node))::receive);
        }
        return emulator;
    }
}
