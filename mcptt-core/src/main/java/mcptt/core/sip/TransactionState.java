package mcptt.core.sip;

import java.util.Locale;
import mcptt.core.machine.StateName;

/** The states of RFC 3261 clause 17, with RFC 6026's Accepted. */
enum TransactionState implements StateName {
    CALLING,
    TRYING,
    PROCEEDING,
    ACCEPTED,
    COMPLETED,
    CONFIRMED,
    TERMINATED;

    private final String label = name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);

    @Override
    public String label() {
        return label;
    }
}
