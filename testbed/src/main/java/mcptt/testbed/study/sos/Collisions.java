package mcptt.testbed.study.sos;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.propagation.Position;

/** The channel on which transfers that overlap destroy each other. Each takes one subchannel at random. */
final class Collisions {
    private static final double CAPTURE_DB = 6;

    record Transfer(int sender, int subchannel, long startNanos) {}

    private final City city;
    private final int subchannels;
    private final double rangeMetres;
    private final long transferNanos;
    private final RandomGenerator random;
    private final Deque<Transfer> recent = new ArrayDeque<>();

    /** When each phone's last two transfers began. */
    private final long[][] starts;

    Collisions(City city, SosStudy.Setup setup, Seed seed) {
        this.city = city;
        this.subchannels = setup.subchannels();
        this.rangeMetres = setup.rangeMetres();
        this.transferNanos = setup.transferSeconds() * Clock.SECOND;
        this.random = seed.stream();
        this.starts = Stream.generate(() -> new long[] {-transferNanos, -transferNanos})
                .limit(city.phones.size())
                .toArray(long[][]::new);
    }

    Transfer begin(int sender, long nanos) {
        while (!recent.isEmpty() && recent.getFirst().startNanos < nanos - 2 * transferNanos) {
            recent.removeFirst();
        }
        recent.add(new Transfer(sender, random.nextInt(subchannels), nanos));
        starts[sender][1] = starts[sender][0];
        starts[sender][0] = nanos;
        return recent.getLast();
    }

    /** Who decodes a transfer that ends now: those who sent nothing meanwhile, and to whom it is 6 dB above each rival. */
    IntPredicate decoders(Transfer wanted) {
        Position from = city.phones.get(wanted.sender);
        List<Position> rivals = recent.stream()
                .filter(other -> other.subchannel == wanted.subchannel
                        && other.sender != wanted.sender
                        && overlap(other.startNanos, wanted))
                .map(other -> city.phones.get(other.sender))
                .filter(rival -> rival.groundDistanceTo(from) <= 2 * rangeMetres)
                .toList();
        double nearer = StrictMath.pow(10, CAPTURE_DB / City.SLOPE_DB);
        return phone -> {
            Position at = city.phones.get(phone);
            double drowningMetres = Math.min(rangeMetres, nearer * from.groundDistanceTo(at));
            for (Position rival : rivals) {
                if (rival.groundDistanceTo(at) < drowningMetres) {
                    return false;
                }
            }
            return !overlap(starts[phone][0], wanted) && !overlap(starts[phone][1], wanted);
        };
    }

    private boolean overlap(long startNanos, Transfer wanted) {
        return Math.abs(startNanos - wanted.startNanos) < transferNanos;
    }
}
