package mcptt.emulator.sidelink;

import java.util.Arrays;
import java.util.List;
import mcptt.core.random.Seed;
import mcptt.emulator.sidelink.Transmission.Reception;
import mcptt.emulator.station.DropReason;

/** A block of data, sent four times. Each listener combines the copies that they hear until the block decodes. */
final class TransportBlock implements Transmission.Outcome {
    private static final class Combiner {
        int copies;
        double sinrSum;
        double snrSum;
        boolean decoded;
        DropReason whyCopyMissed = DropReason.WEAK_SIGNAL;
    }

    private final List<Packet> packets;
    private final Audience audience;
    private final ControlMessage control;
    private final GrantSize size;
    private final Seed seed;
    private final Combiner[] combiners;
    private int copiesSent;

    TransportBlock(List<Packet> packets, Audience audience, ControlMessage control, GrantSize size, Seed seed) {
        this.packets = packets;
        this.audience = audience;
        this.control = control;
        this.size = size;
        this.seed = seed;
        this.combiners = new Combiner[audience.listeners().size()];
        Arrays.setAll(combiners, listener -> new Combiner());
    }

    @Override
    public void heard(int listener, Reception reception) {
        Combiner combiner = combiners[listener];
        if (combiner.decoded || control.whyMissedBy(listener) != null) {
            return;
        }
        combiner.copies++;
        combiner.sinrSum += reception.sinr();
        combiner.snrSum += reception.snr();
        if (decodes(listener, combiner.copies, combiner.sinrSum / combiner.copies)) {
            combiner.decoded = true;
            packets.forEach(packet ->
                    packet.partDecoded(audience, listener, reception.milliwattsPerBlock() * size.resourceBlocks()));
        }
    }

    @Override
    public void missed(int listener, DropReason reason) {
        combiners[listener].whyCopyMissed = reason;
    }

    @Override
    public boolean isAwaitedBy(int listener) {
        return audience.isAddressed(listener) && !combiners[listener].decoded && control.whyMissedBy(listener) == null;
    }

    @Override
    public void ended() {
        if (++copiesSent < Pool.COPIES) {
            return;
        }
        for (int listener = 0; listener < combiners.length; listener++) {
            if (!combiners[listener].decoded) {
                DropReason reason = whyLost(listener);
                for (Packet packet : packets) {
                    packet.partLost(audience, listener, reason);
                }
            }
        }
    }

    /** Names the cause without which the block would have got through. */
    private DropReason whyLost(int listener) {
        Combiner combiner = combiners[listener];
        DropReason control = this.control.whyMissedBy(listener);
        if (control != null) {
            return control;
        }
        if (combiner.copies == 0) {
            return combiner.whyCopyMissed;
        }
        double snr = combiner.snrSum / combiner.copies;
        if (decodes(listener, combiner.copies, snr)) {
            return DropReason.COLLISION;
        }
        return decodes(listener, Pool.COPIES, snr) ? combiner.whyCopyMissed : DropReason.WEAK_SIGNAL;
    }

    /** One draw serves all of a listener's attempts at the block. */
    private boolean decodes(int listener, int copies, double meanSinr) {
        return size.mcs()
                .after(copies)
                .decodes(meanSinr, seed.of(audience.listeners().get(listener).name()));
    }
}
