package mcptt.emulator.sidelink;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.net.Priority;
import mcptt.core.radio.Frame;
import mcptt.core.radio.OwnGrant;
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
            Audience audience,
            GrantSize size,
            int firstBlock,
            ControlMessage control,
            Seed seed) {}

    private record Address(int layer2, boolean overheard) {}

    private final Clock clock;
    private final Air air;
    private final SidelinkSettings settings;
    private final Pool pool;
    private final Audiences audiences;
    private final Station station;
    private final Seed seed;
    private final Fates fates;
    private final Timer nextGrant;

    /** In the order in which they will be served, among equal priorities. */
    private final Map<Address, Destination> destinations = new LinkedHashMap<>();

    Transmitter(
            Clock clock,
            Air air,
            SidelinkSettings settings,
            Audiences audiences,
            Station station,
            Seed seed,
            Fates fates) {
        this.clock = clock;
        this.air = air;
        this.settings = settings;
        this.pool = settings.pool();
        this.audiences = audiences;
        this.station = station;
        this.seed = seed;
        this.fates = fates;
        this.nextGrant = clock.timer(this::grant);
    }

    void send(Frame frame) {
        Destination destination = destinations.computeIfAbsent(
                new Address(frame.destination(), frame.kind().isOverheard()), address -> new Destination());
        Priority priority = settings.priorities() ? frame.priority() : Priority.BACKGROUND;
        Packet packet = new Packet(frame, priority, station, fates, clock.nanos());
        if (destination.bytesOf(priority) + packet.bytesLeft() > settings.queueBytes()) {
            packet.lose(audiences.of(station, frame), DropReason.QUEUE_FULL);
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
        long nextPeriod = Math.floorDiv(subframe + Pool.LEAD_SUBFRAMES, pool.periodSubframes()) + 1;
        nextGrant.startAt((nextPeriod * pool.periodSubframes() - Pool.LEAD_SUBFRAMES) * Clock.MILLISECOND);
    }

    private void grant() {
        Destination destination = takeTurn();
        if (destination == null) {
            return;
        }
        Packet head = requireNonNull(destination.head());
        long start = clock.nanos() / Clock.MILLISECOND + Pool.LEAD_SUBFRAMES;
        Seed draws = seed.of(start);
        Pool.Share share = pool.shareOf(head.priority());
        GrantSize size =
                settings.fixedGrant().orElseGet(() -> GrantSize.forCoverage(destination.bytes(), pool, share.blocks()));
        Audience audience = audiences.of(station, head.frame());
        ControlMessage control = new ControlMessage(audience.listeners(), draws.of("control errors"));
        Grant grant = new Grant(
                destination,
                audience,
                size,
                share.drawBlocks(size.resourceBlocks(), draws.of("blocks")),
                control,
                draws.of("data errors"));
        for (Pool.Resource copy : pool.controlResources(share.drawControl(draws.of("control")))) {
            air.schedule(
                    start + copy.subframe(),
                    new Transmission(station, Channel.CONTROL, copy.resourceBlock(), 1, audience.listeners(), control));
        }
        int[] subframes = pool.dataSubframes(
                settings.fixedPattern().isPresent()
                        ? Pool.pattern(settings.fixedPattern().getAsInt())
                        : Pool.pattern(size.k(), draws.of("pattern")));
        for (int i = 0; i < subframes.length; i += Pool.COPIES) {
            int[] copies = Arrays.copyOfRange(subframes, i, i + Pool.COPIES);
            clock.at(
                    (start + copies[0] - Pool.LEAD_SUBFRAMES) * Clock.MILLISECOND,
                    () -> fillBlock(grant, start, copies));
        }
        awaitGrant();
        if (audiences.hasJoined(station, Frame.OWN_GRANTS)) {
            OwnGrant report = new OwnGrant(size.k(), (int) (start - head.sentNanos() / Clock.MILLISECOND));
            station.deliver(new Frame(Frame.Kind.OWN_GRANT, station.address(), Frame.OWN_GRANTS, report.encode()));
        }
    }

    /** The destination with the highest priority waiting, and round robin among equals. */
    private @Nullable Destination takeTurn() {
        Address chosen = null;
        Priority highest = Priority.BACKGROUND;
        for (Map.Entry<Address, Destination> entry : destinations.entrySet()) {
            Packet head = entry.getValue().head();
            if (head != null && (chosen == null || head.priority().goesBefore(highest))) {
                chosen = entry.getKey();
                highest = head.priority();
            }
        }
        Destination destination = destinations.remove(chosen);
        if (destination != null) {
            destinations.put(chosen, destination);
        }
        return destination;
    }

    private void fillBlock(Grant grant, long periodStart, int[] copies) {
        List<Packet> packets = grant.destination()
                .fill(grant.size().payloadBytes(), grant.audience(), (periodStart + copies[0]) * Clock.MILLISECOND);
        if (packets.isEmpty()) {
            return;
        }
        TransportBlock block = new TransportBlock(
                packets,
                grant.audience(),
                grant.control(),
                grant.size(),
                grant.seed().of(copies[0]));
        Transmission transmission = new Transmission(
                station,
                Channel.DATA,
                grant.firstBlock(),
                grant.size().resourceBlocks(),
                grant.audience().listeners(),
                block);
        for (int subframe : copies) {
            air.schedule(periodStart + subframe, transmission);
        }
    }
}
