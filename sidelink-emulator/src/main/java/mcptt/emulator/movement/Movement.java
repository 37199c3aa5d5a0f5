package mcptt.emulator.movement;

import mcptt.emulator.propagation.Position;

/** How a UE moves. It depends on the scenario alone, so the emulator and the UE's own positioning agree. */
public interface Movement {
    /** One reading of a movement. It must be asked for times in order. */
    @FunctionalInterface
    interface Track {
        Position at(long nanos);
    }

    Track track();

    record Still(Position position) implements Movement {
        @Override
        public Track track() {
            return nanos -> position;
        }
    }

    /** Keeps the distance and the bearing from a leader that it starts with. */
    record Following(Position start, Movement leader) implements Movement {
        @Override
        public Track track() {
            Track ahead = leader.track();
            Position origin = ahead.at(0);
            return nanos -> {
                Position now = ahead.at(nanos);
                return start.movedTo(start.x() + now.x() - origin.x(), start.y() + now.y() - origin.y());
            };
        }
    }
}
