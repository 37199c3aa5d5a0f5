package mcptt.testbed.node;

import mcptt.core.time.Clock;
import mcptt.core.xml.Location;
import mcptt.emulator.movement.Movement;
import mcptt.emulator.propagation.Position;
import mcptt.testbed.scenario.Scenario;

/** A UE's knowledge of where it is, as from a satellite receiver. */
final class Positioning {
    private final Scenario scenario;
    private final Clock clock;
    private final Cues cues;
    private final Movement.Track track;

    Positioning(Scenario scenario, int node, Clock clock, Cues cues) {
        this.scenario = scenario;
        this.clock = clock;
        this.cues = cues;
        this.track = scenario.world().ues().get(node - 1).movement().track();
    }

    Position position() {
        Position walked = track.at(Math.max(0, clock.nanos()));
        return cues.last(Scenario.MoveStep.class)
                .map(move -> walked.movedTo(move.x(), move.y()))
                .orElse(walked);
    }

    Location location() {
        Position position = position();
        return scenario.earth().locate(position.x(), position.y());
    }
}
