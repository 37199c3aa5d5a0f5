package mcptt.emulator.sidelink;

import java.util.List;
import mcptt.core.ip.AddressPlan;
import mcptt.core.radio.Frame;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.station.Activity;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Ground;
import mcptt.emulator.station.Medium;
import mcptt.emulator.station.Station;

/** The LTE sidelink as a medium. */
public final class Sidelink implements Medium {
    private final Pool pool;
    private final int stations;
    private final Fates fates;
    private final Air air;
    private final Audiences audiences;
    private final List<Transmitter> transmitters;
    private final Discovery discovery;

    /** Makes the sidelink. Stations are listed by address; the first is the server, which has no radio. */
    public Sidelink(
            Clock clock,
            Seed seed,
            SidelinkSettings settings,
            LinkBudget budget,
            Ground ground,
            List<Station> stations,
            Activity uplink,
            Fates fates) {
        this.pool = settings.pool();
        this.stations = stations.size();
        this.fates = fates;
        this.air = new Air(clock, budget, ground, stations.size(), uplink, fates);
        this.audiences = new Audiences(ground, stations);
        this.transmitters = stations.stream()
                .map(station -> new Transmitter(
                        clock,
                        air,
                        settings,
                        audiences,
                        station,
                        seed.of("grants").of(station.name()),
                        fates))
                .toList();
        this.discovery = new Discovery(clock, air, settings.discovery(), pool.controlSubframes(), seed.of("discovery"));
    }

    @Override
    public void send(Station sender, Frame frame) {
        if (!frame.isToGroup() && (frame.destination() <= AddressPlan.SERVER || frame.destination() >= stations)) {
            fates.dropped(sender.name(), "", DropReason.NO_ROUTE);
        } else if (frame.kind() == Frame.Kind.DISCOVERY) {
            discovery.send(sender, frame, audiences.of(sender, frame).listeners());
        } else {
            transmitters.get(sender.address()).send(frame);
        }
    }

    @Override
    public void join(Station listener, int group) {
        audiences.join(listener, group);
    }

    @Override
    public boolean needs(Station ue, long subframe) {
        return pool.isControl(subframe) || air.needs(ue, subframe);
    }

    @Override
    public long transmissions() {
        return transmitters.stream().mapToLong(Transmitter::packetsSent).sum();
    }
}
