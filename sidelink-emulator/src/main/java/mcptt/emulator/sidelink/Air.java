package mcptt.emulator.sidelink;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.emulator.sidelink.Transmission.Channel;
import mcptt.emulator.sidelink.Transmission.Reception;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Station;
import org.jspecify.annotations.Nullable;

/** Settles each subframe at its end: who really sent, who could listen, and at what SINR. Empty ones cost nothing. */
final class Air {
    /** Further than anything is scheduled ahead. */
    private static final int HORIZON_SUBFRAMES = 1024;

    private final class Subframe {
        final List<Transmission> scheduled = new ArrayList<>();
        final Timer end = clock.timer(() -> settle(this));
        long number;
    }

    private final Clock clock;
    private final LinkBudget budget;
    private final UplinkActivity uplink;
    private final List<Subframe> ring;
    private final List<Transmission> onAir = new ArrayList<>();

    Air(Clock clock, LinkBudget budget, UplinkActivity uplink) {
        this.clock = clock;
        this.budget = budget;
        this.uplink = uplink;
        this.ring = Stream.generate(Subframe::new).limit(HORIZON_SUBFRAMES).toList();
    }

    void schedule(long number, Transmission transmission) {
        Subframe subframe = ring.get((int) (number % HORIZON_SUBFRAMES));
        if (subframe.scheduled.isEmpty()) {
            subframe.number = number;
            subframe.end.startAt((number + 1) * Clock.MILLISECOND);
        }
        subframe.scheduled.add(transmission);
    }

    private void settle(Subframe subframe) {
        for (Transmission transmission : subframe.scheduled) {
            DropReason silenced = whySilenced(transmission, subframe);
            if (silenced == null) {
                onAir.add(transmission);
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
        onAir.clear();
    }

    /** The uplink wins over the sidelink, and both win over discovery. */
    private @Nullable DropReason whySilenced(Transmission transmission, Subframe subframe) {
        Station sender = transmission.sender();
        if (!sender.isOn()) {
            return DropReason.SWITCHED_OFF;
        }
        if (uplink.sendsIn(sender, subframe.number)) {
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
        } else if (isSending(listener, subframe)) {
            wanted.outcome().missed(index, DropReason.HALF_DUPLEX);
        } else if (wanted.channel() == Channel.CONTROL && isOutshone(wanted, signal, listener, subframe)) {
            wanted.outcome().missed(index, DropReason.COLLISION);
        } else {
            double snr = budget.sinr(signal, 0);
            wanted.outcome()
                    .heard(
                            index,
                            new Reception(
                                    onAir.size() == 1 ? snr : meanSinr(wanted, signal, listener, subframe),
                                    snr,
                                    signal));
        }
    }

    private boolean isSending(Station station, long subframe) {
        for (Transmission transmission : onAir) {
            if (transmission.sender() == station) {
                return true;
            }
        }
        return uplink.sendsIn(station, subframe);
    }

    /** A listener decodes one control message in a resource block: the strongest, or of equals the first. */
    private boolean isOutshone(Transmission wanted, double signal, Station listener, long subframe) {
        boolean earlier = true;
        for (Transmission other : onAir) {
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
        double sum = 0;
        for (int block = wanted.firstBlock(); wanted.covers(block); block++) {
            double interference = 0;
            for (Transmission other : onAir) {
                if (other.sender() != wanted.sender() && other.covers(block)) {
                    interference += perBlock(other, listener, subframe);
                }
            }
            sum += budget.sinr(signal, interference);
        }
        return sum / wanted.blocks();
    }

    private double perBlock(Transmission transmission, Station listener, long subframe) {
        return budget.milliwatts(transmission.sender(), listener, subframe) / transmission.blocks();
    }
}
