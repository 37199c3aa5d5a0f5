package mcptt.relay.sos;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;

/** The protocols in which each UE waits before it repeats a call, and gives up if enough others have repeated it. */
abstract sealed class WaitingRelay extends SosNode permits FiveGSos, MHelp, Gradient {
    static final class Pending {
        final Sos sos;
        final long dueTick;
        int copies;

        Pending(Sos sos, long dueTick) {
            this.sos = sos;
            this.dueTick = dueTick;
        }
    }

    /** One of this user's calls. Its relays are counted over all attempts. */
    private static final class Own {
        Sos sos;
        long dueTick;
        int sends;
        int relays;

        Own(Sos sos, long dueTick) {
            this.sos = sos;
            this.dueTick = dueTick;
        }
    }

    /** The oldest first. */
    final List<Pending> pending = new ArrayList<>(3);

    private final List<Own> own = new ArrayList<>(0);

    WaitingRelay(Clock clock, Seed seed, SosSettings settings, Phone phone, Phone.Outlets outlets) {
        super(clock, seed, settings, phone, outlets);
    }

    /** Decides what becomes of a message that has not been seen. */
    abstract void consider(SosMessage.Copy copy);

    /** How many overheard copies end a wait, when so many messages are waiting: the paper's RSth. */
    abstract int enoughCopies(int waiting);

    /** How long a caller listens for relays: its T0. */
    abstract double listeningTicks();

    /** What a caller sends when it has heard too few. */
    Sos retry(Sos sos) {
        return sos.again();
    }

    @Override
    public boolean hear(SosMessage message) {
        if (message instanceof SosMessage.Receipt receipt) {
            receipt.calls().forEach(this::delivered);
        }
        if (!(message instanceof SosMessage.Copy copy)
                || overheard(copy.sos())
                || seen.contains(copy.sos().key())) {
            return false;
        }
        consider(copy);
        return true;
    }

    @Override
    public void announced(SosMessage message) {}

    @Override
    public void delivered(Sos sos) {
        seen.add(sos.key());
        if (pending.removeIf(each -> each.sos.call() == sos.call())
                || own.removeIf(each -> each.sos.call() == sos.call())) {
            reschedule();
        }
    }

    @Override
    void begin(Sos sos) {
        own.add(new Own(sos, tick()));
        reschedule();
    }

    final void await(Sos sos, double ticks) {
        pending.add(new Pending(sos, tick() + (long) Math.ceil(ticks)));
        reschedule();
    }

    /** Counts a copy of a call that this UE has made or is waiting to repeat, and returns whether it is one. */
    final boolean overheard(Sos sos) {
        if (sos.source() == phone.address()) {
            own.stream().filter(each -> each.sos.call() == sos.call()).forEach(each -> each.relays++);
            return true;
        }
        for (int i = 0; i < pending.size(); i++) {
            Pending each = pending.get(i);
            if (each.sos.key() == sos.key()) {
                if (++each.copies >= enoughCopies(pending.size())) {
                    pending.remove(i);
                    reschedule();
                }
                return true;
            }
        }
        return false;
    }

    @Override
    long dueTick() {
        long due = NEVER;
        for (Own each : own) {
            due = Math.min(due, each.dueTick);
        }
        for (Pending each : pending) {
            due = Math.min(due, each.dueTick);
        }
        return due;
    }

    /** The user's own calls go first. */
    @Override
    void takeTurn() {
        own.removeIf(each -> each.dueTick <= tick()
                && (each.sends > settings.resends() || each.relays >= enoughCopies(pending.size() + 1)));
        Optional<Own> call = own.stream().filter(each -> each.dueTick <= tick()).findFirst();
        if (call.isPresent()) {
            send(call.get());
            return;
        }
        pending.stream().filter(each -> each.dueTick <= tick()).findFirst().ifPresent(next -> {
            pending.remove(next);
            send(next.sos);
        });
    }

    private void send(Own call) {
        call.sos = call.sends++ == 0 ? call.sos : retry(call.sos);
        call.dueTick = tick() + settings.transferTicks() + (long) Math.ceil(listeningTicks());
        if (phone.isCovered()) {
            own.remove(call);
        }
        send(call.sos);
    }

    private void send(Sos sos) {
        if (phone.isCovered()) {
            uplink(sos);
        } else {
            broadcast(new SosMessage.Copy(phone.address(), phone.cellDbm(), sos));
        }
    }

    /** B of (3): a UE waits less if it knows its place well, is covered, and has charge. */
    final double reluctance() {
        return 1
                / (phone.locationAccuracy() + settings.delta())
                / ((phone.isCovered() ? 1 : 0) + settings.delta())
                / phone.charge();
    }
}
