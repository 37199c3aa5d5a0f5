package mcptt.emulator.sidelink;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mcptt.core.radio.Frame;
import mcptt.emulator.station.Ground;
import mcptt.emulator.station.Station;

/** Who has joined which layer-2 group, and so who listens to a frame. */
final class Audiences {
    private record Key(Station sender, int address, boolean overheard) {}

    /** An audience holds for as long as nobody moves or joins. */
    private record Known(Audience audience, List<Station> near) {}

    private final Ground ground;
    private final List<Station> stations;
    private final Map<Integer, Set<Station>> groups = new HashMap<>();
    private final Map<Key, Known> known = new HashMap<>();

    Audiences(Ground ground, List<Station> stations) {
        this.ground = ground;
        this.stations = stations;
    }

    void join(Station listener, int group) {
        groups.computeIfAbsent(group, unused -> new LinkedHashSet<>()).add(listener);
        known.clear();
    }

    boolean hasJoined(Station station, int group) {
        return groups.getOrDefault(group, Set.of()).contains(station);
    }

    @SuppressWarnings("ReferenceEquality") // The ground gives a new list only when somebody has moved.
    Audience of(Station sender, Frame frame) {
        List<Station> near = ground.near(sender);
        return known.compute(
                        new Key(sender, frame.destination(), frame.kind().isOverheard()),
                        (key, before) -> before != null && before.near() == near
                                ? before
                                : new Known(gather(sender, frame, near), near))
                .audience();
    }

    private Audience gather(Station sender, Frame frame, List<Station> near) {
        Set<Station> addressed = !frame.isToGroup()
                ? Set.of(stations.get(frame.destination()))
                : frame.destination() == Frame.NEIGHBOURS
                        ? Set.of()
                        : groups.getOrDefault(frame.destination(), Set.of());
        // A group's far members are the business of the next hops, and those of discovery are nobody's.
        boolean onlyNear = frame.isToGroup() && frame.kind() != Frame.Kind.SIDELINK;
        Map<Boolean, List<Station>> byReach = (onlyNear
                        ? near.stream().filter(addressed::contains)
                        : addressed.stream())
                .filter(station -> station != sender)
                .collect(Collectors.partitioningBy(station -> ground.areNear(sender, station)));
        List<Station> listeners = new ArrayList<>(requireNonNull(byReach.get(true)));
        int count = listeners.size();
        if (frame.kind().isOverheard()) {
            near.stream()
                    .filter(station -> !addressed.contains(station) && hasJoined(station, Frame.NEIGHBOURS))
                    .forEach(listeners::add);
        }
        return new Audience(listeners, count, requireNonNull(byReach.get(false)));
    }
}
