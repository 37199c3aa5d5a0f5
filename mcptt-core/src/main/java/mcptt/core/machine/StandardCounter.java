package mcptt.core.machine;

/** How many times in all a message is sent. Each counter goes with the timer of the same number. */
public enum StandardCounter {
    C7(10),
    C20(3),
    C55(3),
    C56(3),
    C100(3),
    C101(3),
    C104(3),
    C201(3),
    C204(3),
    C205(4),
    CFG11(5),
    CFG12(5),
    CFP1(3),
    CFP3(3),
    CFP4(3),
    CFP6(3),
    C4100(4),
    C4101(4);

    private final int defaultLimit;

    StandardCounter(int defaultLimit) {
        this.defaultLimit = defaultLimit;
    }

    public int defaultLimit() {
        return defaultLimit;
    }
}
