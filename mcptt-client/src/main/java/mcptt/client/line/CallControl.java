package mcptt.client.line;

/** What runs the calls of one line. */
public interface CallControl {
    void pressed();

    void released();

    /** Does anything else that the user asks, and returns false if it makes no sense just now. */
    boolean perform(Action action);

    /** Whether a press can get anywhere. One that ends while it cannot has failed, and was not abandoned. */
    boolean hasService();
}
