package mcptt.emulator.cell;

import java.time.Duration;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mcptt.core.ip.AddressPlan;
import mcptt.core.ip.UdpPacket;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Decibels;
import mcptt.core.radio.Frame;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Journey;
import mcptt.emulator.station.Station;
import org.jspecify.annotations.Nullable;

/** Carries IP packets between UEs in coverage and the server, and sends the cells' broadcasts. */
public final class Cellular {
    /** A cell's power is spread over 50 resource blocks of 12 subcarriers. */
    private static final double SUBCARRIERS_DB = Decibels.of(600);

    private final Clock clock;
    private final CellSettings settings;
    private final AddressPlan plan;
    private final List<Station> stations;
    private final List<Cell> cells;
    private final Fates fates;
    private final Duration coreDelay;
    private final List<Uplink> uplinks;
    private final double[][] rsrpDbm;
    private final BitSet failed = new BitSet();
    private final Set<Station> listeners = new LinkedHashSet<>();

    /** Makes the network. Stations are listed by address, so the server is first. */
    public Cellular(
            Clock clock,
            Seed seed,
            CellSettings settings,
            Propagation propagation,
            AddressPlan plan,
            List<Station> stations,
            List<Cell> cells,
            Fates fates) {
        this.clock = clock;
        this.settings = settings;
        this.plan = plan;
        this.stations = stations;
        this.cells = cells;
        this.fates = fates;
        this.coreDelay = settings.coreRoundTrip().dividedBy(2);
        this.uplinks = stations.stream()
                .map(ue -> new Uplink(clock, seed.of("uplink").of(ue.name()), settings, this::enterCore))
                .toList();
        this.rsrpDbm = stations.stream()
                .map(ue -> cells.stream()
                        .mapToDouble(cell -> rsrpDbm(cell, ue.antenna(), propagation, seed, settings))
                        .toArray())
                .toArray(double[][]::new);
        if (!cells.isEmpty()) {
            clock.at(0, this::broadcast);
        }
    }

    public void send(Station sender, Frame frame) {
        Station target = route(frame);
        Trip trip = new Trip(frame, clock.nanos());
        if (target == null || (sender == server()) == (target == server())) {
            fates.dropped(sender.name(), "", DropReason.NO_ROUTE);
        } else if (sender == server()) {
            clock.after(coreDelay.plus(settings.downlinkDelay()), () -> deliver(trip, target, target));
        } else if (!isCovered(sender)) {
            end(trip, target, 0, Optional.of(DropReason.NO_COVERAGE));
        } else if (!uplinks.get(sender.address()).offer(trip)) {
            end(trip, target, 0, Optional.of(DropReason.QUEUE_FULL));
        }
    }

    /** Whether a UE's transmitter is taken by its uplink. Ask no later than the end of the subframe. */
    public boolean sendsIn(Station ue, long subframe) {
        return uplinks.get(ue.address()).sendsIn(subframe);
    }

    public void listenToBroadcasts(Station ue) {
        listeners.add(ue);
    }

    public void setFailed(String cellName, boolean isFailed) {
        for (int i = 0; i < cells.size(); i++) {
            if (cells.get(i).antenna().name().equals(cellName)) {
                failed.set(i, isFailed);
            }
        }
    }

    private void enterCore(Trip trip) {
        clock.after(coreDelay, () -> deliver(trip, server(), stations.get(trip.frame.source())));
    }

    private void deliver(Trip trip, Station target, Station ue) {
        Optional<DropReason> loss = !target.isOn()
                ? Optional.of(DropReason.SWITCHED_OFF)
                : !isCovered(ue) ? Optional.of(DropReason.NO_COVERAGE) : Optional.empty();
        end(trip, target, coreDelay.toNanos(), loss);
        if (loss.isEmpty()) {
            target.deliver(trip.frame);
        }
    }

    private void end(Trip trip, Station target, long coreNanos, Optional<DropReason> loss) {
        String from = stations.get(trip.frame.source()).name();
        loss.ifPresent(reason -> fates.dropped(from, target.name(), reason));
        if (fates.follows(trip.frame)) {
            fates.ended(
                    new Journey(from, target.name(), trip.frame, trip.sentNanos, trip.waitingNanos, coreNanos, loss));
        }
    }

    private @Nullable Station route(Frame frame) {
        try {
            int node = plan.nodeOf(UdpPacket.destinationOf(frame.payload()));
            return node >= 0 && node < stations.size() ? stations.get(node) : null;
        } catch (MalformedException e) {
            return null;
        }
    }

    private void broadcast() {
        for (Station ue : listeners) {
            if (isCovered(ue)) {
                ue.deliver(new Frame(
                        Frame.Kind.CELL_BROADCAST,
                        AddressPlan.SERVER,
                        Frame.CELL_LISTENERS,
                        strongestDbm(ue),
                        new byte[0]));
            }
        }
        clock.after(Frame.CELL_BROADCAST_INTERVAL, this::broadcast);
    }

    private boolean isCovered(Station ue) {
        return strongestDbm(ue) > settings.coverageDbm();
    }

    private double strongestDbm(Station ue) {
        double strongest = Double.NEGATIVE_INFINITY;
        for (int cell = failed.nextClearBit(0); cell < cells.size(); cell = failed.nextClearBit(cell + 1)) {
            strongest = Math.max(strongest, rsrpDbm[ue.address()][cell]);
        }
        return strongest;
    }

    private Station server() {
        return stations.get(AddressPlan.SERVER);
    }

    private static double rsrpDbm(Cell cell, Antenna ue, Propagation propagation, Seed seed, CellSettings settings) {
        Seed link = cell.antenna().linkTo(ue, seed.of("cell shadowing"));
        return cell.powerDbm()
                - SUBCARRIERS_DB
                - propagation.lossDb(cell.antenna().position(), ue.position(), settings.downlinkMegahertz(), link);
    }
}
