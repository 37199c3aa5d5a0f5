package mcptt.relay.sos;

import mcptt.core.random.Seed;
import mcptt.core.time.Clock;

/** Only a UE that is nearer to a cell than the sender repeats a call, and the nearest goes first. */
final class Gradient extends WaitingRelay {
    private static final int SLOTS = 3;
    private static final double LONGEST_WAIT_TICKS = 30;
    private static final double LISTENING_TICKS = 40;

    private final Seed seed;

    Gradient(Clock clock, Seed seed, SosSettings settings, Phone phone, Phone.Outlets outlets) {
        super(clock, seed, settings, phone, outlets);
        this.seed = seed;
    }

    /** Early cancel: a copy counts as soon as it begins. */
    @Override
    public void announced(SosMessage message) {
        if (message instanceof SosMessage.Copy copy) {
            overheard(copy.sos());
        }
    }

    /** A message that finds no room is not marked seen, so that a later copy may. */
    @Override
    void consider(SosMessage.Copy copy) {
        boolean blind = Double.isNaN(phone.cellDbm() - copy.cellDbm());
        boolean helps = phone.isCovered() || blind || phone.cellDbm() > copy.cellDbm();
        if (helps && pending.size() >= SLOTS) {
            return;
        }
        seen.add(copy.sos().key());
        if (helps) {
            // Where neither UE hears a cell there is no slope to follow, and chance picks who goes first.
            double progress = blind
                    ? seed.of(copy.sos().key()).uniform()
                    : (settings.metresToCell(copy.cellDbm()) - settings.metresToCell(phone.cellDbm()))
                            / settings.rangeMetres();
            await(copy.sos(), phone.isCovered() ? 0 : LONGEST_WAIT_TICKS * Math.max(0, 1 - progress));
        }
    }

    @Override
    int enoughCopies(int waiting) {
        return 1;
    }

    @Override
    double listeningTicks() {
        return LISTENING_TICKS;
    }

    @Override
    Sos retry(Sos sos) {
        return sos;
    }
}
