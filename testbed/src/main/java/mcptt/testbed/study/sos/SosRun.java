package mcptt.testbed.study.sos;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.net.MalformedException;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.core.xml.Location;
import mcptt.emulator.propagation.Position;
import mcptt.relay.sos.Phone;
import mcptt.relay.sos.Sos;
import mcptt.relay.sos.SosMessage;
import mcptt.relay.sos.SosNode;
import mcptt.relay.sos.SosSettings;

/** One protocol under one load, in virtual time. Each transfer ends just before a tick, so that phones act on it then. */
final class SosRun {
    /** The latency is NaN if nothing was delivered. */
    record Outcome(
            double successRate,
            double latencySeconds,
            double messagesPerUe,
            double millijoulesPerUe,
            List<Position> cells,
            List<Position> lost) {}

    private final class Handset implements Phone, Phone.Outlets {
        final int address;
        final int cell;
        final double cellDbm;
        final double charge;
        final double accuracy;

        Handset(int address, Seed seed) {
            this.address = address;
            this.cell = city.nearestCell(address);
            this.cellDbm = city.signalDb(city.cells.get(cell), address);
            this.charge = seed.of("charge").uniform();
            this.accuracy = 0.001 + 0.999 * seed.of("accuracy").uniform();
        }

        @Override
        public int address() {
            return address;
        }

        @Override
        public boolean isCovered() {
            return cellDbm >= 0;
        }

        @Override
        public double cellDbm() {
            return cellDbm;
        }

        @Override
        public double charge() {
            return charge;
        }

        @Override
        public double locationAccuracy() {
            return accuracy;
        }

        @Override
        public double[] position() {
            return new double[] {
                city.phones.get(address).x(), city.phones.get(address).y()
            };
        }

        @Override
        public void broadcast(SosMessage message) {
            count(message instanceof SosMessage.Copy copy && copy.sos().source() == address);
            transfer(address, message.encode());
        }

        @Override
        public void uplink(Sos sos) {
            count(sos.source() == address);
            clock.at(justBefore(setup.uplinkSeconds()), () -> arrive(sos, cell));
        }
    }

    private final VirtualClock clock = new VirtualClock();
    private final SosStudy.Setup setup;
    private final City city;
    private final SosNode[] nodes;
    private final long[] deafUntil;
    private final Collisions collisions;
    private final boolean announces;
    private final Map<Integer, Long> calledNanos = new LinkedHashMap<>();
    private final Map<Integer, Long> latencyNanos = new LinkedHashMap<>();
    private long sent;
    private long relayed;
    private long received;

    SosRun(SosStudy.Setup setup, SosSettings.Protocol protocol, int calls, Seed seed) {
        this.setup = setup;
        this.city = new City(setup, seed);
        this.deafUntil = new long[setup.ues()];
        this.collisions = new Collisions(city, setup, seed.of("subchannels"));
        this.announces = setup.earlyCancel() && protocol == SosSettings.Protocol.GRADIENT;
        SosSettings settings = new SosSettings(
                protocol,
                Duration.ofSeconds(1),
                setup.transferSeconds(),
                setup.uplinkSeconds(),
                setup.resends(),
                setup.longestWaitSeconds(),
                setup.delta(),
                setup.rangeMetres(),
                0,
                City.SLOPE_DB);
        this.nodes = IntStream.range(0, setup.ues())
                .mapToObj(address -> new Handset(address, seed.of("handsets").of(address)))
                .map(handset ->
                        SosNode.start(clock, seed.of("protocol").of(handset.address), settings, handset, handset))
                .toArray(SosNode[]::new);
        IntStream.range(0, setup.ues())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        address -> seed.of("callers").of(address).uniform()))
                .limit(calls)
                .forEach(caller ->
                        clock.at(seed.of("times").of(caller).below(setup.intervalSeconds()) * Clock.SECOND, () -> {
                            calledNanos.put(caller, clock.nanos());
                            nodes[caller].call("", "", new Location(0, 0));
                        }));
    }

    Outcome run(DoubleConsumer progress) {
        for (int second = 1; second <= setup.durationSeconds(); second++) {
            clock.runUntil(second * Clock.SECOND);
            progress.accept((double) second / setup.durationSeconds());
        }
        return new Outcome(
                (double) latencyNanos.size() / calledNanos.size(),
                latencyNanos.values().stream()
                                .mapToLong(Long::longValue)
                                .average()
                                .orElse(Double.NaN)
                        / Clock.SECOND,
                (double) relayed / setup.ues(),
                ((double) sent * setup.sendMillijoules() + (double) received * setup.receiveMillijoules())
                        / setup.ues(),
                city.cells,
                calledNanos.keySet().stream()
                        .filter(caller -> !latencyNanos.containsKey(caller))
                        .map(city.phones::get)
                        .toList());
    }

    private void count(boolean byCaller) {
        sent++;
        relayed += byCaller ? 0 : 1;
    }

    /** The bytes are decoded once, and all who hear them share the result. */
    private void transfer(int sender, byte[] bytes) {
        SosMessage message;
        try {
            message = SosMessage.decode(bytes);
        } catch (MalformedException e) {
            throw new IllegalStateException("a phone has sent what no phone can read", e);
        }
        if (announces) {
            clock.at(
                    justBefore(1),
                    () -> IntStream.of(city.neighbours[sender]).forEach(phone -> nodes[phone].announced(message)));
        }
        Optional<Collisions.Transfer> contested = setup.channel() == SosStudy.Channel.COLLISIONS
                ? Optional.of(collisions.begin(sender, clock.nanos()))
                : Optional.empty();
        clock.at(
                justBefore(setup.transferSeconds()),
                () -> deliver(
                        sender, message, contested.map(collisions::decoders).orElse(phone -> true)));
    }

    private void deliver(int sender, SosMessage message, IntPredicate decodes) {
        long now = clock.nanos();
        long deafness = setup.channel() == SosStudy.Channel.LIMITED ? setup.transferSeconds() * Clock.SECOND : 0;
        for (int phone : city.neighbours[sender]) {
            if (deafUntil[phone] <= now && decodes.test(phone)) {
                received++;
                if (nodes[phone].hear(message)) {
                    deafUntil[phone] = now + deafness;
                }
            }
        }
    }

    /** The cell tells the phones that it covers. */
    private void arrive(Sos sos, int cell) {
        latencyNanos.putIfAbsent(sos.source(), clock.nanos() + 1 - requireNonNull(calledNanos.get(sos.source())));
        for (int phone : city.covered[cell]) {
            nodes[phone].delivered(sos);
        }
    }

    private long justBefore(int seconds) {
        return clock.nanos() + seconds * Clock.SECOND - 1;
    }
}
