package mcptt.client.cell;

/** Says when to select again: when 6 of the last 10 measurements of the serving cell are weak. */
public final class WeakSignal {
    private int lastTen;

    /** Takes a measurement. After a true, the count starts afresh. */
    public boolean isPersistent(boolean weak) {
        lastTen = ((lastTen << 1) | (weak ? 1 : 0)) & 0x3FF;
        boolean persistent = Integer.bitCount(lastTen) >= 6;
        lastTen = persistent ? 0 : lastTen;
        return persistent;
    }
}
