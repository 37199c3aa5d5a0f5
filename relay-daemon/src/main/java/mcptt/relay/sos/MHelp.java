package mcptt.relay.sos;

import mcptt.core.random.Seed;
import mcptt.core.time.Clock;

/** M-HELP, as Basnayake et al. describe it beside 5G-SOS: one message at a time, and fixed limits. */
final class MHelp extends WaitingRelay {
    MHelp(Clock clock, Seed seed, SosSettings settings, Phone phone, Phone.Outlets outlets) {
        super(clock, seed, settings, phone, outlets);
    }

    /** (3). Whatever comes while the UE waits or sends is lost, as if it had never been sent. */
    @Override
    void consider(SosMessage.Copy copy) {
        if (pending.isEmpty() && !isSending()) {
            seen.add(copy.sos().key());
            await(copy.sos(), Math.min(settings.longestWait(), reluctance()));
        }
    }

    @Override
    int enoughCopies(int waiting) {
        return 2;
    }

    @Override
    double listeningTicks() {
        return settings.longestWait();
    }
}
