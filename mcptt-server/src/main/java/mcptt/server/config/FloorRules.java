package mcptt.server.config;

/**
 * How the floor of a call is run.
 *
 * @param queueSize 0 turns queueing off
 * @param dualFloor whether a higher priority overrides the talker, who goes on, instead of pre-empting them
 * @param acknowledgements whether floor messages ask for Floor Ack
 */
public record FloorRules(int queueSize, int maxTalkers, boolean dualFloor, boolean acknowledgements) {
    public static final FloorRules PLAIN = new FloorRules(0, 1, false, false);

    public boolean queueing() {
        return queueSize > 0;
    }
}
