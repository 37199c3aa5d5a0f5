package mcptt.emulator.sidelink;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.ip.AddressPlan;
import mcptt.core.radio.Frame;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Medium;
import mcptt.emulator.station.Station;

/** The LTE sidelink as a medium. */
public final class Sidelink implements Medium {
    private final List<Station> stations;
    private final Fates fates;
    private final List<Transmitter> transmitters;
    private final Discovery discovery;
    private final Map<Integer, List<Station>> groups = new HashMap<>();

    /** Makes the sidelink. Stations are listed by address; the first is the server, which has no radio. */
    public Sidelink(
            Clock clock,
            Seed seed,
            SidelinkSettings settings,
            Propagation propagation,
            List<Station> stations,
            UplinkActivity uplink,
            Fates fates) {
        Air air = new Air(clock, new LinkBudget(settings, propagation, seed, stations.size()), uplink);
        this.stations = stations;
        this.fates = fates;
        this.transmitters = stations.stream()
                .map(station -> new Transmitter(
                        clock, air, settings, station, seed.of("grants").of(station.name()), fates))
                .toList();
        this.discovery = new Discovery(clock, air, settings.discoveryPeriod(), seed.of("discovery"));
    }

    @Override
    public void send(Station sender, Frame frame) {
        Transmitter transmitter = transmitters.get(sender.address());
        if (frame.kind() == Frame.Kind.DISCOVERY) {
            discovery.send(sender, frame, membersOf(frame.destination()));
        } else if (frame.isToGroup()) {
            transmitter.send(frame, membersOf(frame.destination()));
        } else if (frame.destination() > AddressPlan.SERVER && frame.destination() < stations.size()) {
            transmitter.send(frame, List.of(stations.get(frame.destination())));
        } else {
            fates.dropped(sender.name(), "", DropReason.NO_ROUTE);
        }
    }

    @Override
    public void join(Station listener, int group) {
        List<Station> members = membersOf(group);
        if (!members.contains(listener)) {
            members.add(listener);
        }
    }

    @Override
    public long transmissions() {
        return transmitters.stream().mapToLong(Transmitter::packetsSent).sum();
    }

    private List<Station> membersOf(int group) {
        return groups.computeIfAbsent(group, address -> new ArrayList<>());
    }
}
