package mcptt.emulator.sidelink;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mcptt.core.radio.Decibels;
import mcptt.core.radio.Frame;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.sidelink.Transmission.Channel;
import mcptt.emulator.sidelink.Transmission.Reception;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Station;

/** The discovery pool. A message goes out once, in the next discovery period, on a resource drawn at random. */
final class Discovery {

    private static final double SUBCARRIERS_PER_BLOCK = 12;

    private final Clock clock;
    private final Air air;
    private final SidelinkSettings.DiscoveryPool pool;
    private final int firstSubframe;
    private final long period;

    private final Seed seed;
    private final Map<Station, Long> lastPeriodUsed = new HashMap<>();

    Discovery(Clock clock, Air air, SidelinkSettings.DiscoveryPool pool, int firstSubframe, Seed seed) {
        this.clock = clock;
        this.air = air;
        this.pool = pool;
        this.firstSubframe = firstSubframe;
        this.period = pool.period().toMillis();

        this.seed = seed;
    }

    /** A UE sends one message in a period, so a relay that is asked by many answers them all at once. */
    void send(Station sender, Frame frame, List<Station> listeners) {
        long start = (Math.floorDiv(clock.nanos(), period * Clock.MILLISECOND) + 1) * period;
        if (Objects.equals(lastPeriodUsed.put(sender, start), start)) {
            return;
        }
        Seed draws = seed.of(sender.name()).of(start);
        int resource = draws.below(pool.subframes() * pool.blockPairs());

        air.schedule(
                start + firstSubframe + resource % pool.subframes(),
                new Transmission(
                        sender,
                        Channel.DISCOVERY,
                        Pool.BAND_BLOCKS / 2 - pool.blockPairs() + 2 * (resource / pool.subframes()),
                        2,
                        listeners,
                        new Message(frame, listeners, draws)));
    }

    private record Message(Frame frame, List<Station> listeners, Seed seed) implements Transmission.Outcome {
        @Override
        public void heard(int listener, Reception reception) {
            Station station = listeners.get(listener);
            if (ErrorCurve.DISCOVERY.decodes(reception.sinr(), seed.of(station.name()))) {
                station.deliver(frame.heardAt(Decibels.of(reception.milliwattsPerBlock() / SUBCARRIERS_PER_BLOCK)));
            }
        }

        @Override
        public void missed(int listener, DropReason reason) {
            // A discovery message is meant for nobody in particular, so missing one is not a drop.
        }
    }
}
