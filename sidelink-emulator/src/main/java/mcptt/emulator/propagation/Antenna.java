package mcptt.emulator.propagation;

import mcptt.core.random.Seed;

/** One end of a link. Its name keys the link's random draws. */
public record Antenna(String name, Position position) {
    /** The seed of the link between two antennas, the same in both directions. */
    public Seed linkTo(Antenna other, Seed seed) {
        boolean first = name.compareTo(other.name) < 0;
        return seed.of(first ? name : other.name).of(first ? other.name : name);
    }
}
