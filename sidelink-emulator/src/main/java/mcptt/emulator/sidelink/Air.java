package mcptt.emulator.sidelink;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.emulator.sidelink.Transmission.Channel;
import mcptt.emulator.sidelink.Transmission.Reception;
import mcptt.emulator.station.Activity;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Ground;
import mcptt.emulator.station.Station;
import org.jspecify.annotations.Nullable;

/** Settles each subframe at its end: who really sent, who could listen, and at what SINR. Empty ones cost nothing. */
final class Air {
    /** Further than anything is scheduled ahead. */
    private static final int RING_SUBFRAMES = 1024;

    private static final int FEW = 16;

    private final class Subframe {
        final List<Transmission> scheduled = new ArrayList<>();
        final Timer end = clock.timer(() -> settle(this));
        long number;
    }

    private final Clock clock;
    private final LinkBudget budget;
    private final Ground ground;
    private final Activity uplink;
    private final Fates fates;
    private final List<Subframe> ring;
    private final List<Transmission> onAir = new ArrayList<>();

    /** For each station, its place in {@link #onAir} counted from 1, or 0 if it is silent. */
    private final int[] placeOnAir;

    Air(Clock clock, LinkBudget budget, Ground ground, int stations, Activity uplink, Fates fates) {
        this.fates = fates;
        this.clock = clock;
        this.budget = budget;
        this.ground = ground;
        this.placeOnAir = new int[stations];
        this.uplink = uplink;
        this.ring = Stream.generate(Subframe::new).limit(RING_SUBFRAMES).toList();
    }

    void schedule(long number, Transmission transmission) {
        Subframe subframe = ring.get((int) (number % RING_SUBFRAMES));
        if (subframe.scheduled.isEmpty()) {
            subframe.number = number;
            subframe.end.startAt((number + 1) * Clock.MILLISECOND);
        }
        subframe.scheduled.add(transmission);
    }

    /** Whether a UE is to send in a subframe, or to get a block in it that it has not decoded yet. */
    boolean needs(Station ue, long number) {
        for (Transmission transmission : ring.get((int) (number % RING_SUBFRAMES)).scheduled) {
            int listener = transmission.listeners().indexOf(ue);
            if (transmission.sender() == ue
                    || (listener >= 0 && transmission.outcome().isAwaitedBy(listener))) {
                return true;
            }
        }
        return false;
    }

    private void settle(Subframe subframe) {
        for (Transmission transmission : subframe.scheduled) {
            DropReason silenced = whySilenced(transmission, subframe);
            if (silenced == null) {
                onAir.add(transmission);
                placeOnAir[transmission.sender().address()] = onAir.size();
            } else {
                IntStream.range(0, transmission.listeners().size())
                        .forEach(i -> transmission.outcome().missed(i, silenced));
            }
        }
        for (Transmission transmission : onAir) {
            for (int i = 0; i < transmission.listeners().size(); i++) {
                receive(transmission, i, subframe.number);
            }
        }
        subframe.scheduled.forEach(transmission -> transmission.outcome().ended());
        subframe.scheduled.clear();
        onAir.forEach(transmission -> placeOnAir[transmission.sender().address()] = 0);
        onAir.clear();
    }

    /** The uplink wins over the sidelink, and both win over discovery. */
    private @Nullable DropReason whySilenced(Transmission transmission, Subframe subframe) {
        Station sender = transmission.sender();
        if (!sender.isOn()) {
            return DropReason.SWITCHED_OFF;
        }
        if (uplink.takes(sender, subframe.number)) {
            return DropReason.UPLINK_FIRST;
        }
        boolean yields = transmission.channel() == Channel.DISCOVERY
                && subframe.scheduled.stream()
                        .anyMatch(other -> other.sender() == sender && other.channel() != Channel.DISCOVERY);
        return yields ? DropReason.HALF_DUPLEX : null;
    }

    private void receive(Transmission wanted, int index, long subframe) {
        Station listener = wanted.listeners().get(index);
        double signal = perBlock(wanted, listener, subframe);
        if (!listener.isOn()) {
            wanted.outcome().missed(index, DropReason.SWITCHED_OFF);
        } else if (signal == 0) {
            wanted.outcome().missed(index, DropReason.OUT_OF_RANGE);
        } else if (placeOnAir[listener.address()] > 0) {
            wanted.outcome().missed(index, DropReason.HALF_DUPLEX);
        } else if (uplink.takes(listener, subframe)) {
            wanted.outcome().missed(index, DropReason.UPLINK_HALF_DUPLEX);
        } else if (wanted.channel() == Channel.CONTROL && isOutshone(wanted, signal, listener, subframe)) {
            wanted.outcome().missed(index, DropReason.COLLISION);
        } else {
            double snr = budget.sinr(signal, 0);
            double sinr = onAir.size() == 1 ? snr : meanSinr(wanted, signal, listener, subframe);
            wanted.outcome().heard(index, new Reception(sinr, snr, signal));
            if (wanted.channel() == Channel.DATA) {
                fates.measured(wanted.sender(), listener, sinr);
            }
        }
    }

    /** What is on the air around a listener, in order. It costs no more than there are UEs within the horizon. */
    private List<Transmission> around(Station listener) {
        if (onAir.size() <= FEW || onAir.size() <= ground.near(listener).size()) {
            return onAir;
        }
        return ground.near(listener).stream()
                .mapToInt(station -> placeOnAir[station.address()])
                .filter(place -> place > 0)
                .sorted()
                .mapToObj(place -> onAir.get(place - 1))
                .toList();
    }

    /** A listener decodes one control message in a resource block: the strongest, or of equals the first. */
    private boolean isOutshone(Transmission wanted, double signal, Station listener, long subframe) {
        boolean earlier = true;
        for (Transmission other : around(listener)) {
            if (other.sender() == wanted.sender()) {
                earlier = false;
            } else if (other.channel() == Channel.CONTROL && other.covers(wanted.firstBlock())) {
                double rival = perBlock(other, listener, subframe);
                if (rival > signal || (earlier && rival == signal)) {
                    return true;
                }
            }
        }
        return false;
    }

    private double meanSinr(Transmission wanted, double signal, Station listener, long subframe) {
        double[] interference = new double[wanted.blocks()];
        for (Transmission other : around(listener)) {
            int from = Math.max(wanted.firstBlock(), other.firstBlock());
            if (other.sender() != wanted.sender() && wanted.covers(from) && other.covers(from)) {
                double milliwatts = perBlock(other, listener, subframe);
                for (int block = from; wanted.covers(block) && other.covers(block); block++) {
                    interference[block - wanted.firstBlock()] += milliwatts;
                }
            }
        }
        double sum = 0;
        for (double milliwatts : interference) {
            sum += budget.sinr(signal, milliwatts);
        }
        return sum / wanted.blocks();
    }

    private double perBlock(Transmission transmission, Station listener, long subframe) {
        return budget.milliwatts(transmission.sender(), listener, subframe) / transmission.blocks();
    }
}
