package mcptt.conformance.simulator;

/** A step's message depends on something that the tested side has not given. */
final class CannotSend extends RuntimeException {
    CannotSend(String cause) {
        super(cause);
    }
}
