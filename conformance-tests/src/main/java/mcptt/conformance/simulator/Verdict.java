package mcptt.conformance.simulator;

public enum Verdict {
    PASS,
    /** A reaction was wrong, late or missing. */
    FAIL,
    /** The case did not get as far as what it tests. */
    INCONCLUSIVE,
    /** The case needs a feature that the simulator lacks. */
    NOT_IMPLEMENTED;

    public String label() {
        return name().replace('_', ' ');
    }
}
