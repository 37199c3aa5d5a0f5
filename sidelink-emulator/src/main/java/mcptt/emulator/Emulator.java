package mcptt.emulator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import mcptt.core.ip.AddressPlan;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.cell.Cellular;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.sidelink.Sidelink;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Medium;
import mcptt.emulator.station.Station;

/** The emulator. It does no I/O, so it is the same in its own process and in virtual time. Nodes start switched off. */
public final class Emulator {
    /** What drops and traces call node 0. */
    public static final String SERVER_NAME = "server";

    private final List<Station> stations = new ArrayList<>();
    private final Cellular cellular;
    private final Medium medium;

    public Emulator(Clock clock, Seed seed, World world, Fates fates) {
        stations.add(new Station(AddressPlan.SERVER, new Antenna(SERVER_NAME, new Position(0, 0, 0))));
        world.ues().forEach(antenna -> stations.add(new Station(stations.size(), antenna)));
        this.cellular = new Cellular(
                clock, seed, world.cellular(), world.propagation(), world.plan(), stations, world.cells(), fates);
        this.medium =
                new Sidelink(clock, seed, world.sidelink(), world.propagation(), stations, cellular::sendsIn, fates);
    }

    public RadioLink linkOf(int node) {
        Station station = stations.get(node);
        return new RadioLink() {
            @Override
            public int address() {
                return node;
            }

            @Override
            public void send(Frame.Kind kind, int destination, byte[] payload) {
                Frame frame = new Frame(kind, node, destination, payload);
                if (kind == Frame.Kind.NETWORK) {
                    cellular.send(station, frame);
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

    public void switchOn(int node, Consumer<Frame> receiver) {
        stations.get(node).switchOn(receiver);
    }

    public void switchOff(int node) {
        stations.get(node).switchOff();
    }

    public void setCutOff(int node, boolean cutOff) {
        stations.get(node).setCutOff(cutOff);
    }

    public void setCellFailed(String name, boolean failed) {
        cellular.setFailed(name, failed);
    }

    /** How many packets have been put on the sidelink, not counting discovery. */
    public long sidelinkTransmissions() {
        return medium.transmissions();
    }
}
