package mcptt.emulator.sidelink;

import java.util.List;
import mcptt.core.random.Seed;
import mcptt.emulator.sidelink.Transmission.Reception;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Station;
import org.jspecify.annotations.Nullable;

/** A grant's control message (SCI). Either of its two copies suffices; a listener who gets neither gets no data. */
final class ControlMessage implements Transmission.Outcome {
    private final List<Station> listeners;
    private final Seed seed;
    private final boolean[] decoded;
    private final DropReason[] reasons;
    private int copy;

    ControlMessage(List<Station> listeners, Seed seed) {
        this.listeners = listeners;
        this.seed = seed;
        this.decoded = new boolean[listeners.size()];
        this.reasons = new DropReason[listeners.size()];
    }

    /** Why a listener does not know of the grant, or null if they do. */
    @Nullable
    DropReason whyMissedBy(int listener) {
        return decoded[listener] ? null : reasons[listener].inControl();
    }

    @Override
    public void heard(int listener, Reception reception) {
        Seed draw = seed.of(copy).of(listeners.get(listener).name());
        if (ErrorCurve.CONTROL.decodes(reception.sinr(), draw)) {
            decoded[listener] = true;
        } else {
            missed(
                    listener,
                    ErrorCurve.CONTROL.decodes(reception.snr(), draw) ? DropReason.COLLISION : DropReason.WEAK_SIGNAL);
        }
    }

    @Override
    public void missed(int listener, DropReason reason) {
        reasons[listener] = reason;
    }

    @Override
    public void ended() {
        copy++;
    }
}
