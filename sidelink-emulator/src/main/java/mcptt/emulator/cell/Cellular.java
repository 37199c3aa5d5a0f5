package mcptt.emulator.cell;

import static java.util.Objects.requireNonNullElseGet;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import mcptt.core.ip.AddressPlan;
import mcptt.core.ip.UdpPacket;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.CellBroadcast;
import mcptt.core.radio.Frame;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.station.Activity;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Journey;
import mcptt.emulator.station.Station;
import org.jspecify.annotations.Nullable;

/** Carries IP packets between UEs in coverage and the server, and sends the cells' broadcasts. */
public final class Cellular {
    /** The least RSRP that a UE can report, TS 36.133 9.1.4. */
    private static final double FAINTEST_DBM = -140;

    private final Clock clock;
    private final CellSettings settings;
    private final Reach reach;
    private final AddressPlan plan;
    private final List<Station> stations;
    private final Fates fates;
    private final Duration coreDelay;
    private final List<Uplink> uplinks;
    private final List<Bearers> up;
    private final List<Bearers> down;
    private final List<Channels> channels;
    private final Map<Station, Integer> serving = new HashMap<>();
    private final Set<Station> listeners = new LinkedHashSet<>();

    /** Makes the network. Stations are listed by address, so the server is first. */
    public Cellular(
            Clock clock,
            Seed seed,
            CellSettings settings,
            Reach reach,
            AddressPlan plan,
            List<Station> stations,
            Activity sidelink,
            Fates fates) {
        this.clock = clock;
        this.settings = settings;
        this.reach = reach;
        this.plan = plan;
        this.stations = stations;
        this.fates = fates;
        this.coreDelay = settings.coreRoundTrip().dividedBy(2);
        this.uplinks = stations.stream()
                .map(ue -> new Uplink(
                        clock,
                        seed.of("uplink").of(ue.name()),
                        settings,
                        ue.handset().coordinated()
                                ? Optional.of(subframe -> sidelink.takes(ue, subframe))
                                : Optional.empty(),
                        trip -> crossCore(trip, () -> deliver(trip))))
                .toList();
        this.channels = reach.cells().stream()
                .map(cell ->
                        new Channels(clock, cell.channels(), settings.capacity().loadInterval()))
                .toList();
        this.up = bearers(settings.capacity().uplinkKbps(), this::sendUp);
        this.down = bearers(settings.capacity().downlinkKbps(), this::sendDown);
        if (!reach.cells().isEmpty()) {
            clock.at(0, this::broadcast);
        }
    }

    public void send(Station sender, Frame frame) {
        Station target = route(frame);
        if (target == null || (sender == server()) == (target == server())) {
            fates.dropped(sender.name(), "", DropReason.NO_ROUTE);
        } else if (sender == server()) {
            Trip trip = new Trip(frame, target, target, clock.nanos());
            crossCore(trip, () -> enterCell(trip, down));
        } else {
            enterCell(new Trip(frame, sender, target, clock.nanos()), up);
        }
    }

    /** Whether a UE's transmitter is taken by its uplink. Ask no later than the end of the subframe. */
    public boolean sendsIn(Station ue, long subframe) {
        return uplinks.get(ue.address()).sendsIn(subframe);
    }

    /** Until a UE has chosen a cell, the strongest serves it. */
    public void attach(Station ue, int cell) {
        if (cell < reach.cells().size()) {
            serving.put(ue, cell);
        }
    }

    public void listenToBroadcasts(Station ue) {
        listeners.add(ue);
    }

    public void setFailed(String cellName, boolean isFailed) {
        reach.setFailed(cellName, isFailed);
    }

    private List<Bearers> bearers(double kbps, Consumer<Trip> onServed) {
        return reach.cells().stream()
                .map(cell -> new Bearers(
                        clock, kbps, settings.capacity(), onServed, trip -> lose(trip, DropReason.CELL_FULL)))
                .toList();
    }

    private void crossCore(Trip trip, Runnable next) {
        trip.coreNanos = coreDelay.toNanos();
        clock.after(coreDelay, next);
    }

    private void enterCell(Trip trip, List<Bearers> direction) {
        trip.cell = requireNonNullElseGet(serving.get(trip.ue), () -> reach.strongest(trip.ue));
        if (!reach.covers(trip.cell, trip.ue)) {
            lose(trip, DropReason.NO_COVERAGE);
        } else if (trip.target == server() && !channels.get(trip.cell).admit(trip.ue, trip.frame.priority())) {
            lose(trip, DropReason.NO_CHANNEL);
        } else {
            direction.get(trip.cell).offer(trip);
        }
    }

    private void sendUp(Trip trip) {
        if (!uplinks.get(trip.ue.address()).offer(trip)) {
            lose(trip, DropReason.QUEUE_FULL);
        }
    }

    private void sendDown(Trip trip) {
        trip.waitingNanos = clock.nanos() - trip.sentNanos - trip.coreNanos;
        clock.after(settings.downlinkDelay(), () -> deliver(trip));
    }

    private void deliver(Trip trip) {
        if (!trip.target.isOn()) {
            lose(trip, DropReason.SWITCHED_OFF);
        } else if (!reach.covers(trip.cell, trip.ue)) {
            lose(trip, DropReason.NO_COVERAGE);
        } else {
            report(trip, Optional.empty());
            trip.target.deliver(trip.frame);
        }
    }

    private void lose(Trip trip, DropReason reason) {
        fates.dropped(stations.get(trip.frame.source()).name(), trip.target.name(), reason);
        report(trip, Optional.of(reason));
    }

    private void report(Trip trip, Optional<DropReason> loss) {
        if (fates.follows(trip.frame)) {
            String from = stations.get(trip.frame.source()).name();
            fates.ended(new Journey(
                    from, trip.target.name(), trip.frame, trip.sentNanos, trip.waitingNanos, trip.coreNanos, loss));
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
        for (int cell = 0; cell < channels.size(); cell++) {
            Position mast = reach.cells().get(cell).antenna().position();
            CellBroadcast content = new CellBroadcast(
                    mast.x(),
                    mast.y(),
                    reach.cells().get(cell).carrier(),
                    channels.get(cell).load(),
                    channels.get(cell).hasFree());
            Frame frame = new Frame(Frame.Kind.CELL_BROADCAST, cell, Frame.CELL_LISTENERS, content.encode());
            for (Station ue : listeners) {
                double dbm = reach.rsrpDbm(cell, ue);
                if (dbm > Math.min(FAINTEST_DBM, settings.coverageDbm())) {
                    ue.deliver(frame.heardAt(dbm));
                }
            }
        }
        clock.after(CellBroadcast.INTERVAL, this::broadcast);
    }

    private Station server() {
        return stations.get(AddressPlan.SERVER);
    }
}
