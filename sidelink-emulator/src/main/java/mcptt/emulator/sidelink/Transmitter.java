package mcptt.emulator.sidelink;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.radio.Frame;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.emulator.sidelink.Transmission.Channel;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Station;
import org.jspecify.annotations.Nullable;

/** One UE's sending side. Just before each period it takes one destination, and draws the resources to serve it with. */
final class Transmitter {
    /** One period's use of the air. */
    private record Grant(
            Destination destination,
            List<Station> listeners,
            GrantSize size,
            int firstBlock,
            ControlMessage control,
            Seed seed) {}

    private final Clock clock;
    private final Air air;
    private final SidelinkSettings settings;
    private final Station station;
    private final Seed seed;
    private final Fates fates;
    private final int period;
    private final Timer nextGrant;

    /** In the order in which they will be served. */
    private final Map<Integer, Destination> destinations = new LinkedHashMap<>();

    Transmitter(Clock clock, Air air, SidelinkSettings settings, Station station, Seed seed, Fates fates) {
        this.clock = clock;
        this.air = air;
        this.settings = settings;
        this.station = station;
        this.seed = seed;
        this.fates = fates;
        this.period = (int) settings.period().toMillis();
        this.nextGrant = clock.timer(this::grant);
    }

    /** Queues a frame for the stations that listen to its destination, in the order in which they began to. */
    void send(Frame frame, List<Station> audience) {
        Destination destination = destinations.computeIfAbsent(frame.destination(), address -> new Destination());
        if (destination.listeners().size() < audience.size() - (audience.contains(station) ? 1 : 0)) {
            destination.listeners().clear();
            audience.stream().filter(listener -> listener != station).forEach(destination.listeners()::add);
        }
        Packet packet = new Packet(frame, station, destination.listeners(), fates, clock.nanos());
        if (destination.bytes() + packet.bytesLeft() > settings.queueBytes()) {
            packet.lose(DropReason.QUEUE_FULL);
            return;
        }
        destination.add(packet);
        if (!nextGrant.isRunning()) {
            awaitGrant();
        }
    }

    long packetsSent() {
        return destinations.values().stream()
                .mapToLong(Destination::packetsStarted)
                .sum();
    }

    private void awaitGrant() {
        long subframe = Math.floorDiv(clock.nanos(), Clock.MILLISECOND);
        long nextPeriod = Math.floorDiv(subframe + Pool.LEAD_SUBFRAMES, period) + 1;
        nextGrant.startAt((nextPeriod * period - Pool.LEAD_SUBFRAMES) * Clock.MILLISECOND);
    }

    private void grant() {
        Destination destination = takeTurn();
        if (destination == null) {
            return;
        }
        long start = clock.nanos() / Clock.MILLISECOND + Pool.LEAD_SUBFRAMES;
        Seed draws = seed.of(start);
        GrantSize size = settings.fixedGrant().orElseGet(() -> GrantSize.forCoverage(destination.bytes(), period));
        List<Station> listeners = List.copyOf(destination.listeners());
        ControlMessage control = new ControlMessage(listeners, draws.of("control errors"));
        Grant grant = new Grant(
                destination,
                listeners,
                size,
                Pool.firstResourceBlock(size.resourceBlocks(), draws.of("blocks")),
                control,
                draws.of("data errors"));

        for (Pool.Resource copy : Pool.controlResources(draws.of("control").below(Pool.CONTROL_RESOURCES))) {
            air.schedule(
                    start + copy.subframe(),
                    new Transmission(station, Channel.CONTROL, copy.resourceBlock(), 1, listeners, control));
        }
        int[] subframes = Pool.dataSubframes(Pool.pattern(size.k(), draws.of("pattern")), period);
        for (int i = 0; i < subframes.length; i += Pool.COPIES) {
            int[] copies = Arrays.copyOfRange(subframes, i, i + Pool.COPIES);
            clock.at(
                    (start + copies[0] - Pool.LEAD_SUBFRAMES) * Clock.MILLISECOND,
                    () -> fillBlock(grant, start, copies));
        }
        awaitGrant();
    }

    /** Round robin among the destinations that have something waiting. */
    private @Nullable Destination takeTurn() {
        for (Map.Entry<Integer, Destination> entry : destinations.entrySet()) {
            Destination destination = entry.getValue();
            if (destination.bytes() > 0) {
                int address = entry.getKey();
                destinations.remove(address);
                destinations.put(address, destination);
                return destination;
            }
        }
        return null;
    }

    private void fillBlock(Grant grant, long periodStart, int[] copies) {
        List<Packet> packets =
                grant.destination().fill(grant.size().payloadBytes(), (periodStart + copies[0]) * Clock.MILLISECOND);
        if (packets.isEmpty()) {
            return;
        }
        TransportBlock block = new TransportBlock(
                packets,
                grant.listeners(),
                grant.control(),
                grant.size().mcs(),
                grant.seed().of(copies[0]));
        Transmission transmission = new Transmission(
                station, Channel.DATA, grant.firstBlock(), grant.size().resourceBlocks(), grant.listeners(), block);
        for (int subframe : copies) {
            air.schedule(periodStart + subframe, transmission);
        }
    }
}
