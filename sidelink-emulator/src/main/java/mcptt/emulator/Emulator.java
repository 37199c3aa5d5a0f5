package mcptt.emulator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.ip.AddressPlan;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.cell.Cellular;
import mcptt.emulator.cell.Reach;
import mcptt.emulator.movement.Movement;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.sidelink.LinkBudget;
import mcptt.emulator.sidelink.Sidelink;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Ground;
import mcptt.emulator.station.Handset;
import mcptt.emulator.station.Medium;
import mcptt.emulator.station.Station;

/** The emulator. It does no I/O, so it is the same in its own process and in virtual time. Nodes start detached. */
public final class Emulator {
    /** What drops and traces call node 0. */
    public static final String SERVER_NAME = "server";

    private final List<Station> stations = new ArrayList<>();
    private final Ground ground;
    private final LinkBudget budget;
    private final Cellular cellular;
    private final Medium medium;

    public Emulator(Clock clock, Seed seed, World world, Fates fates) {
        stations.add(new Station(
                AddressPlan.SERVER, new Handset(SERVER_NAME, new Movement.Still(new Position(0, 0, 0)), 0, false)));
        world.ues().forEach(handset -> stations.add(new Station(stations.size(), handset)));
        List<Station> ues = stations.subList(1, stations.size());
        this.ground = new Ground(clock, ues, LinkBudget.horizonMetres(world.sidelink(), world.propagation(), ues));
        this.budget = new LinkBudget(
                world.sidelink(),
                world.propagation(),
                world.shadowing(seed.of("shadowing")),
                seed.of("fading"),
                ground);
        Reach reach = new Reach(
                world.cells(), world.cellular(), world.propagation(), world.shadowing(seed.of("cell shadowing")));
        this.cellular =
                new Cellular(clock, seed, world.cellular(), reach, world.plan(), stations, this::sidelinkNeeds, fates);
        this.medium = new Sidelink(clock, seed, world.sidelink(), budget, ground, stations, cellular::sendsIn, fates);
    }

    public RadioLink linkOf(int node) {
        Station station = stations.get(node);
        return new RadioLink() {
            @Override
            public int address() {
                return node;
            }

            @Override
            public void send(Frame frame) {
                if (frame.kind() == Frame.Kind.NETWORK) {
                    cellular.send(station, frame);
                } else if (frame.kind() == Frame.Kind.CELL_ATTACH) {
                    cellular.attach(station, frame.destination());
                } else {
                    medium.send(station, frame);
                }
            }

            @Override
            public void join(int group) {
                if (group == Frame.CELL_LISTENERS) {
                    cellular.listenToBroadcasts(station);
                } else {
                    medium.join(station, group);
                }
            }
        };
    }

    public Station station(int node) {
        return stations.get(node);
    }

    public void move(int node, double x, double y) {
        ground.put(stations.get(node), x, y);
    }

    public void setCellFailed(String name, boolean failed) {
        cellular.setFailed(name, failed);
    }

    /** The UEs that a UE's signal reaches, each with the mean ratio to noise, in dB, of one resource block. */
    public Map<Station, Double> reachOf(int node) {
        Station ue = stations.get(node);
        Map<Station, Double> reached = new LinkedHashMap<>();
        ground.near(ue).forEach(other -> reached.put(other, budget.meanSnrDb(ue, other)));
        return reached;
    }

    /** How many packets have been put on the sidelink, not counting discovery and HELLOs. */
    public long sidelinkTransmissions() {
        return medium.transmissions();
    }

    private boolean sidelinkNeeds(Station ue, long subframe) {
        return medium.needs(ue, subframe);
    }
}
