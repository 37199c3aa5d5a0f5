package mcptt.emulator.station;

/** Hears of every packet that is lost, once for each node that it was meant for. */
@FunctionalInterface
public interface Drops {
    void dropped(String from, String to, DropReason reason);
}
